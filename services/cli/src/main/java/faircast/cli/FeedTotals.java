package faircast.cli;

import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.kafka.feed.Sender;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What a feed has sent so far. It grows with the series, and not with the lines. */
final class FeedTotals {
    private final Set<String> series = new HashSet<>();
    private final Set<String> atLast = new TreeSet<>();
    private Sender.Sent sent = Sender.Sent.NOTHING;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    void add(List<Frame> frames, Sender.Sent counts) {
        sent = sent.plus(counts);
        for (Frame frame : frames) {
            series.addAll(frame.series());
            first = Math.min(first, frame.step());
            if (frame.step() > last) {
                last = frame.step();
                atLast.clear();
            }
            if (frame.step() == last) {
                atLast.addAll(frame.series());
            }
        }
    }

    List<String> unseenIn(List<Frame> frames) {
        return frames.stream()
                .flatMap(frame -> frame.series().stream())
                .filter(id -> !series.contains(id))
                .distinct()
                .toList();
    }

    Sender.Sent sent() {
        return sent;
    }

    /** A frame that lists the series that have the newest time; none if nothing was sent. */
    List<Frame> newest() {
        return series.isEmpty() ? List.of() : List.of(Frame.ofCovariates(last, List.copyOf(atLast), Map.of()));
    }

    String line(Panel panel) {
        List<Frame> ends =
                series.isEmpty() ? List.of() : List.of(Frame.ofCovariates(first, List.of(), Map.of()), newest().get(0));
        return SendReport.line(panel, sent, series.size(), ends);
    }
}

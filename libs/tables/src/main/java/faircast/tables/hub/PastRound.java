package faircast.tables.hub;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.DataVersion;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Cuts data that runs past a round, so that the round's forecasts do not see their own outcomes. */
final class PastRound {
    private PastRound() {}

    /** Data that ends in time is returned as it is. */
    static Dataset dataFor(RoundChoice round, Dataset all, Progress progress) {
        if (all.lastStep() <= round.lastKnown()) {
            return all;
        }
        String last = round.grid().format(round.lastKnown());
        if (all.firstStep() > round.lastKnown()) {
            throw new InputException(
                    "the data starts after " + last + ", so it has nothing for the round of " + round.date());
        }
        List<DataVersion> versions = DataVersion.upTo(all.versions(), round.lastKnown());
        progress.note("left out the data after " + last + ", which this round forecasts; the rest is "
                + (versions.isEmpty()
                        ? "as last revised"
                        : "as of " + versions.get(versions.size() - 1).asOf()));
        List<Frame> frames = versions.isEmpty()
                ? all.between(all.firstStep(), round.lastKnown()).frames()
                : DataVersion.framesAfter(versions);
        List<String> knownAhead = all.panel().knownAhead();
        List<Frame> ahead = Stream.concat(
                        all.between(frames.get(frames.size() - 1).step() + 1, all.lastStep()).frames().stream(),
                        all.ahead().stream())
                .filter(frame -> !knownAhead.isEmpty())
                .sorted(Comparator.comparing(Frame::step))
                .map(frame -> withOnly(knownAhead, frame))
                .toList();
        return new Dataset(all.panel(), all.catalog(), all.series(), frames, ahead, all.related(), versions);
    }

    private static Frame withOnly(List<String> covariates, Frame frame) {
        Map<String, double[]> kept = new HashMap<>(frame.covariates());
        kept.keySet().retainAll(covariates);
        return Frame.ofCovariates(frame.step(), frame.series(), kept);
    }
}

package faircast.forecaster.shard;

import faircast.core.history.History;
import faircast.core.screening.Finding;
import faircast.core.screening.Findings;
import faircast.kafka.wire.StatusCodec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The standing findings that a shard's status carries, for the console's charts to mark. */
final class RecentFindings {
    /** As many as a chart shows. */
    private static final int MAX_STEPS = 336;
    /** Keeps a status well within one record. It holds about 2,000 findings. */
    private static final int MAX_CHARACTERS = 160_000;

    private static final int MAX_READ = 10_000;

    private RecentFindings() {}

    /** Newest first. */
    static List<StatusCodec.Mark> of(History history) {
        Deque<List<Finding>> byStep = new ArrayDeque<>();
        int oldest = Math.max(0, history.length() - MAX_STEPS);
        for (int index = history.length() - 1, read = 0; index >= oldest && read < MAX_READ; index--) {
            byStep.addFirst(history.findingsAt(history.stepAt(index)));
            read += byStep.getFirst().size();
        }
        List<Finding> standing =
                Findings.standing(byStep.stream().flatMap(List::stream).toList());
        List<StatusCodec.Mark> marks = new ArrayList<>();
        for (int i = standing.size() - 1, characters = 0; i >= 0 && characters < MAX_CHARACTERS; i--) {
            Finding finding = standing.get(i);
            String text = Findings.describe(finding, history.panel());
            marks.add(new StatusCodec.Mark(finding.series(), finding.step(), text));
            characters += finding.series().length() + text.length();
        }
        return marks;
    }
}

package faircast.core.doubt;

import faircast.core.history.History;
import faircast.core.screening.Finding;
import faircast.core.screening.Finding.Kind;
import faircast.core.screening.Finding.Status;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The chance that an outlier still holds some steps later, from how often the shard's earlier ones of its kind did.
 * For one that has been borne out, it is the share of the change that was left.
 *
 * <p>On roads a sudden drop is mostly a jam, and in case counts a spike is mostly a backlog.
 */
final class Persistence {
    /** For a lone outlier at the next step. It is divided by the horizon. */
    private static final double LONE_PRIOR = 0.05;

    private static final double SHARED_PRIOR = 0.7;
    /** The priors are worth this many steps with such findings. */
    private static final double PRIOR_STEPS = 5;

    private static final int MAX_STEPS_COUNTED = 100;
    private static final int MAX_STEPS_BACK = 4_096;

    private final History history;
    private final Map<Sort, double[]> shares = new HashMap<>();

    private record Sort(Kind kind, Status status) {
        boolean includes(Finding finding) {
            return kind != Kind.STUCK && finding.kind() == kind && finding.status() == status;
        }
    }

    Persistence(History history) {
        this.history = history;
    }

    /** By horizon, from 1. */
    double[] sharesOf(Finding finding) {
        return shares.computeIfAbsent(new Sort(finding.kind(), finding.status()), this::estimate);
    }

    /** Each step counts once, since one dump can give a whole state's counties a finding. */
    private double[] estimate(Sort sort) {
        double[] held = new double[history.panel().horizon()];
        double[] steps = new double[held.length];
        int oldest = Math.max(0, history.length() - MAX_STEPS_BACK);
        for (int index = history.length() - 2; index >= oldest && steps[0] < MAX_STEPS_COUNTED; index--) {
            List<Finding> findings = history.findingsAt(history.stepAt(index));
            if (!findings.isEmpty()) {
                count(
                        history.stepAt(index),
                        findings.stream().filter(sort::includes).toList(),
                        held,
                        steps);
            }
        }
        Arrays.setAll(held, h -> (held[h] + PRIOR_STEPS * priorOf(sort.status, h + 1)) / (steps[h] + PRIOR_STEPS));
        return held;
    }

    private static double priorOf(Status status, int horizon) {
        return switch (status) {
            case SUSPECTED, CONFIRMED -> LONE_PRIOR / horizon;
            case SHARED -> SHARED_PRIOR;
            case BORNE_OUT -> 1;
        };
    }

    private void count(long step, List<Finding> ofStep, double[] held, double[] steps) {
        int[] positions = ofStep.stream()
                .mapToInt(finding -> history.positionOf(finding.series()))
                .toArray();
        double[] then = history.values(step);
        for (int h = 0; h < held.length && !ofStep.isEmpty(); h++) {
            // Until then a trailing mean holds the outlier itself.
            double[] later = history.values(
                    step + Math.max(h + 1, history.panel().values().smooth()));
            int known = 0;
            double sum = 0;
            for (int i = 0; i < positions.length; i++) {
                double share = shareHeld(ofStep.get(i), then[positions[i]], later[positions[i]]);
                known += Double.isNaN(share) ? 0 : 1;
                sum += Double.isNaN(share) ? 0 : share;
            }
            steps[h] += known > 0 ? 1 : 0;
            held[h] += known > 0 ? sum / known : 0;
        }
    }

    /** An open finding held or it did not. Of a new level, a part may be left. NaN if there is no later value. */
    private static double shareHeld(Finding finding, double then, double later) {
        if (finding.isOpen()) {
            return Double.isNaN(later) ? later : (finding.isBorneOutBy(later) ? 1 : 0);
        }
        return Math.max(0, Math.min(1, (later - finding.usual()) / (then - finding.usual())));
    }
}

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
 * On roads a sudden drop is mostly a jam, and in case counts a spike is mostly a backlog.
 */
final class Persistence {
    /** For a lone outlier at the next step. It is divided by the horizon. */
    private static final double LONE_PRIOR = 0.05;

    /** For one that the neighbours or the next reading have borne out. */
    private static final double SUPPORTED_PRIOR = 0.7;
    /** The priors are worth this many steps with such findings. */
    private static final double PRIOR_STEPS = 5;

    private static final int MAX_STEPS_COUNTED = 100;
    private static final int MAX_STEPS_BACK = 4_096;

    private final History history;
    private final Map<Sort, double[]> chances = new HashMap<>();

    private record Sort(Kind kind, Status status) {
        boolean includes(Finding finding) {
            return kind != Kind.STUCK && finding.kind() == kind && finding.status() == status;
        }
    }

    Persistence(History history) {
        this.history = history;
    }

    /** By horizon, from 1. */
    double[] chancesOf(Finding finding) {
        return chances.computeIfAbsent(new Sort(finding.kind(), finding.status()), this::estimate);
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
        Arrays.setAll(held, h -> {
            double prior = sort.status == Status.SHARED || sort.status == Status.BORNE_OUT
                    ? SUPPORTED_PRIOR
                    : LONE_PRIOR / (h + 1);
            return (held[h] + PRIOR_STEPS * prior) / (steps[h] + PRIOR_STEPS);
        });
        return held;
    }

    private void count(long step, List<Finding> ofStep, double[] held, double[] steps) {
        int[] positions = ofStep.stream()
                .mapToInt(finding -> history.positionOf(finding.series()))
                .toArray();
        for (int h = 0; h < held.length && !ofStep.isEmpty(); h++) {
            // Until then a trailing mean holds the outlier itself.
            int ahead = Math.max(h + 1, history.panel().values().smooth());
            double[] later = history.values(step + ahead);
            int known = 0;
            int borneOut = 0;
            for (int i = 0; i < positions.length; i++) {
                known += Double.isNaN(later[positions[i]]) ? 0 : 1;
                borneOut += ofStep.get(i).isBorneOutBy(later[positions[i]]) ? 1 : 0;
            }
            steps[h] += known > 0 ? 1 : 0;
            held[h] += known > 0 ? (double) borneOut / known : 0;
        }
    }
}

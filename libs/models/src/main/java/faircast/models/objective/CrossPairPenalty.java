package faircast.models.objective;

import java.util.stream.IntStream;

/**
 * The penalties of Berk et al., "A Convex Framework for Fair Regression" (2017): series with similar outcomes should
 * get similar medians, whatever their groups. Over the pairs of one sample from a group and one from the reference,
 *
 * <pre>
 * similarity = exp(-(y - y')^2)
 * individual = mean of similarity * (median - median')^2
 * group      = (mean of similarity * (median - median'))^2
 * </pre>
 *
 * <p>The penalty is the mean of that over the horizons and the groups other than the reference.
 */
record CrossPairPenalty(Form form, int groups, double strength) implements LossTerm {
    /** Pairs grow with the square of the batch, so the reference's samples are thinned to this many. */
    private static final int MAX_REFERENCE_SAMPLES = 64;

    enum Form {
        INDIVIDUAL,
        GROUP
    }

    @Override
    public void apply(BatchErrors errors) {
        for (int ahead = 0; ahead < errors.horizon; ahead++) {
            int[] reference = cells(errors, groups - 1, ahead);
            int kept = Math.min(MAX_REFERENCE_SAMPLES, reference.length);
            int[] partners = IntStream.range(0, kept)
                    .map(i -> reference[i * reference.length / kept])
                    .toArray();
            for (int group = 0; group < groups - 1; group++) {
                addGradients(errors, cells(errors, group, ahead), partners);
            }
        }
    }

    private static int[] cells(BatchErrors errors, int group, int ahead) {
        return IntStream.range(0, errors.series.length)
                .filter(sample -> errors.series[sample].group() == group)
                .map(sample -> sample * errors.horizon + ahead)
                .filter(errors::hasOutcome)
                .toArray();
    }

    private void addGradients(BatchErrors errors, int[] members, int[] partners) {
        double pairs = (double) members.length * partners.length;
        double scale = 2 * strength / pairs / errors.horizon / (groups - 1);
        double meanGap = form == Form.GROUP ? weightedGapSum(errors, members, partners) / pairs : 0;
        for (int member : members) {
            for (int partner : partners) {
                double gap = form == Form.GROUP ? meanGap : gap(errors, member, partner);
                float gradient = (float) (scale * similarity(errors, member, partner) * gap);
                errors.gradients[errors.medianAt(member)] += gradient;
                errors.gradients[errors.medianAt(partner)] -= gradient;
            }
        }
    }

    private static double weightedGapSum(BatchErrors errors, int[] members, int[] partners) {
        double sum = 0;
        for (int member : members) {
            for (int partner : partners) {
                sum += similarity(errors, member, partner) * gap(errors, member, partner);
            }
        }
        return sum;
    }

    private static double gap(BatchErrors errors, int one, int other) {
        return errors.quantiles[errors.medianAt(one)] - errors.quantiles[errors.medianAt(other)];
    }

    private static double similarity(BatchErrors errors, int one, int other) {
        double apart = errors.outcomes[one] - errors.outcomes[other];
        return StrictMath.exp(-apart * apart);
    }
}

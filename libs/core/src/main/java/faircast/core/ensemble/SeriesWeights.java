package faircast.core.ensemble;

import faircast.core.model.MemberWeights;
import faircast.core.model.Quantiles;
import faircast.core.pending.HorizonBands;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Some members' weights on each series at one moment.
 *
 * @param byBand each is {@code [member][series]}, and has a weight even where the member did not forecast the series
 */
record SeriesWeights(List<String> members, HorizonBands bands, List<double[][]> byBand) {
    static final SeriesWeights NONE = new SeriesWeights(List.of(), new HorizonBands(1), List.of());

    /** Which series a member forecast, and with which trained version; 0 for none. */
    record Part(BitSet series, int version) {
        static final Part NONE = new Part(new BitSet(), 0);
    }

    /** Sets each series' weighted mean of the members that forecast it. */
    void average(Map<String, Quantiles> forecasts, Quantiles out) {
        for (int horizon = 1; horizon <= out.horizon() && !members.isEmpty(); horizon++) {
            average(forecasts, members, horizon, out.at(horizon));
        }
    }

    /** Sets one horizon's mean of some of the members, and returns their total weight on each series. */
    private double[] average(Map<String, Quantiles> forecasts, List<String> names, int horizon, float[] out) {
        double[][] weights = new double[names.size()][];
        float[][] rows = new float[names.size()][];
        for (int member = 0; member < rows.length; member++) {
            weights[member] = weightsOf(names.get(member), horizon);
            rows[member] =
                    Objects.requireNonNull(forecasts.get(names.get(member))).at(horizon);
        }
        double[] totals = new double[byBand.get(0)[0].length];
        double[] sums = new double[out.length / Math.max(1, totals.length)];
        for (int series = 0; series < totals.length; series++) {
            totals[series] = average(rows, weights, series, sums, out);
        }
        return totals;
    }

    /** @param sums one 0 for each level, which it leaves so */
    private static double average(float[][] rows, double[][] weights, int series, double[] sums, float[] out) {
        int from = series * sums.length;
        double total = 0;
        for (int member = 0; member < rows.length; member++) {
            float[] row = rows[member];
            if (!Float.isNaN(row[from])) {
                double weight = weights[member][series];
                total += weight;
                for (int level = 0; level < sums.length; level++) {
                    sums[level] += weight * row[from + level];
                }
            }
        }
        double scale = 1 / total;
        for (int level = 0; level < sums.length; level++) {
            out[from + level] = (float) (sums[level] * scale);
            sums[level] = 0;
        }
        return total;
    }

    private double[] weightsOf(String member, int horizon) {
        return byBand.get(bands.nearestTo(horizon))[members.indexOf(member)];
    }

    /** A member's mean weight over the series, at the horizon where that is largest; 0 if it is not among these. */
    double largestMeanOf(String member) {
        return byBand.stream()
                .filter(band -> members.contains(member))
                .mapToDouble(band ->
                        Arrays.stream(band[members.indexOf(member)]).average().orElse(0))
                .max()
                .orElse(0);
    }

    /** What a member would change at one horizon, if it joined some others. */
    MemberTrial trialOf(String member, List<String> others, Map<String, Quantiles> forecasts, int horizon) {
        float[] own = Objects.requireNonNull(forecasts.get(member)).at(horizon);
        float[] without = new float[own.length];
        double[] theirs = average(forecasts, others, horizon, without);
        double[] its = weightsOf(member, horizon);
        float[] shares = new float[its.length];
        for (int series = 0; series < shares.length; series++) {
            shares[series] = (float) (its[series] / (its[series] + theirs[series]));
        }
        return new MemberTrial(member, without, own, shares);
    }

    /**
     * The mean, over the wanted series, of each member's share among those that forecast the series.
     *
     * @param listed the panel's members, which are all shown, with 0 if they rest or have no weight yet
     */
    MemberWeights mean(Map<String, Part> parts, IntPredicate isWanted, List<String> listed) {
        List<Part> byMember = members.stream()
                .map(name -> parts.getOrDefault(name, Part.NONE))
                .toList();
        BitSet forecast = new BitSet();
        byMember.forEach(part -> forecast.or(part.series()));
        int[] series = forecast.stream().filter(isWanted).toArray();
        if (series.length == 0) {
            return MemberWeights.NONE;
        }
        List<double[]> means =
                byBand.stream().map(weights -> mean(weights, byMember, series)).toList();
        List<MemberWeights.Member> weights = listed.stream()
                .map(name -> new MemberWeights.Member(
                        name,
                        parts.getOrDefault(name, Part.NONE).version(),
                        means.stream()
                                .map(band -> members.contains(name) ? band[members.indexOf(name)] : 0)
                                .toList()))
                .toList();
        return new MemberWeights(series.length, bands.horizons(), weights);
    }

    private static double[] mean(double[][] weights, List<Part> byMember, int[] positions) {
        double[] means = new double[byMember.size()];
        double[] own = new double[means.length];
        for (int series : positions) {
            double total = 0;
            for (int member = 0; member < own.length; member++) {
                own[member] = byMember.get(member).series().get(series) ? weights[member][series] : 0;
                total += own[member];
            }
            for (int member = 0; member < own.length && total > 0; member++) {
                means[member] += own[member] / total / positions.length;
            }
        }
        return means;
    }
}

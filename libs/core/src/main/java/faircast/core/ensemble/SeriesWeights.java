package faircast.core.ensemble;

import faircast.core.model.MemberWeights;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The members' weights on each series at one moment.
 *
 * @param byBand for each horizon, {@code [series * members + member]}, with the members that did not forecast the series
 */
record SeriesWeights(List<String> members, List<Integer> horizons, List<double[]> byBand) {
    static final SeriesWeights NONE = new SeriesWeights(List.of(), List.of(), List.of());

    /** Which series a member forecast, and with which trained version; 0 for none. */
    record Part(BitSet series, int version) {
        static final Part NONE = new Part(new BitSet(), 0);
    }

    /**
     * The mean, over the wanted series, of each member's share among those that forecast the series.
     *
     * @param listed the panel's members, which are all shown, with 0 if they have no weight yet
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
        List<MemberWeights.Member> weights = IntStream.range(0, members.size())
                .mapToObj(member -> new MemberWeights.Member(
                        members.get(member),
                        byMember.get(member).version(),
                        means.stream().map(band -> band[member]).toList()))
                .toList();
        Stream<MemberWeights.Member> waiting = listed.stream()
                .filter(name -> !members.contains(name))
                .map(name -> new MemberWeights.Member(name, 0, Collections.nCopies(horizons.size(), 0.0)));
        return new MemberWeights(
                series.length,
                horizons,
                Stream.concat(weights.stream(), waiting).toList());
    }

    private static double[] mean(double[] weights, List<Part> byMember, int[] positions) {
        double[] means = new double[byMember.size()];
        double[] own = new double[means.length];
        for (int series : positions) {
            double total = 0;
            for (int member = 0; member < own.length; member++) {
                own[member] = byMember.get(member).series().get(series) ? weights[series * own.length + member] : 0;
                total += own[member];
            }
            for (int member = 0; member < own.length && total > 0; member++) {
                means[member] += own[member] / total / positions.length;
            }
        }
        return means;
    }
}

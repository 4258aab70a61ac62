package faircast.core.model;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each member's weight in an ensemble, as a mean over some forecasts. At each horizon the weights add up to 1.
 *
 * @param forecasts how many forecasts, each of one series from one origin, the mean is over
 * @param horizons those at which weights are learned; any other horizon has the weights of the nearest
 */
public record MemberWeights(long forecasts, List<Integer> horizons, List<Member> members) {
    /** Of a panel that names its model, or that has made no forecast. */
    public static final MemberWeights NONE = new MemberWeights(0, List.of(), List.of());

    /**
     * One member's weights.
     *
     * @param version the newest of its trained versions that took part; 0 if none did
     * @param weights one for each of the horizons
     */
    public record Member(String name, int version, List<Double> weights) {}

    /** The mean over both sets of forecasts. If their horizons differ, these are out of date and the other's stand. */
    public MemberWeights plus(MemberWeights other) {
        if (other.forecasts == 0) {
            return this;
        }
        if (!horizons.equals(other.horizons)) {
            return other;
        }
        List<Member> both = Stream.concat(members.stream(), other.members.stream())
                .map(Member::name)
                .distinct()
                .map(name -> mean(name, other))
                .toList();
        return new MemberWeights(forecasts + other.forecasts, horizons, both);
    }

    private Member mean(String name, MemberWeights other) {
        Member mine = memberOrZero(name);
        Member theirs = other.memberOrZero(name);
        double share = (double) other.forecasts / (forecasts + other.forecasts);
        List<Double> weights = IntStream.range(0, horizons.size())
                .mapToObj(at -> (1 - share) * mine.weights.get(at) + share * theirs.weights.get(at))
                .toList();
        return new Member(name, Math.max(mine.version, theirs.version), weights);
    }

    private Member memberOrZero(String name) {
        return members.stream()
                .filter(member -> member.name.equals(name))
                .findFirst()
                .orElseGet(() -> new Member(name, 0, Collections.nCopies(horizons.size(), 0.0)));
    }
}

package faircast.core.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CombinerTest {
    private static final List<String> NAMES = List.of("a", "b", "c");

    private final Combiner combiner = Combiner.empty(Panel.of("name=p", "step=1d", "horizon=1", "quantiles=0.5"), "a");
    private final Random random = new Random(1);
    private long step;

    private static Quantiles saying(double... bySeries) {
        Quantiles quantiles = new Quantiles(1, bySeries.length, 1);
        for (int series = 0; series < bySeries.length; series++) {
            quantiles.set(1, series, 0, bySeries[series]);
        }
        return quantiles;
    }

    private float[] after(int steps, List<Quantiles> members, double... truth) {
        for (int i = 0; i < steps; i++) {
            combiner.remember(step, byName(members), combined(members));
            double[] outcomes = truth.clone();
            for (int series = 0; series < outcomes.length; series++) {
                outcomes[series] += random.nextGaussian();
            }
            combiner.learn(++step, outcomes, (values, band, combined) -> values);
        }
        return combined(members).at(1);
    }

    private static Map<String, Quantiles> byName(List<Quantiles> members) {
        return IntStream.range(0, members.size()).boxed().collect(Collectors.toMap(NAMES::get, members::get));
    }

    private Quantiles combined(List<Quantiles> members) {
        Quantiles combined = new Quantiles(1, members.get(0).seriesCount(), 1);
        combiner.weigh(byName(members).keySet(), combined.seriesCount()).average(byName(members), combined);
        return combined;
    }

    private void setMembers(String... simple) {
        combiner.setMembers(new Columns(List.of(simple), combiner.columns().trained(), "a"));
    }

    @BeforeEach
    void startWithThreeMembers() {
        setMembers("a", "b", "c");
    }

    @Test
    void aBaselineThatIsNoMemberHasNoWeightHoweverRightItIs() {
        setMembers("b", "c");

        assertThat(after(300, List.of(saying(0), saying(10), saying(20)), 0)[0]).isBetween(10f, 10.5f);
    }

    @Test
    void whatWasLearnedFollowsAMembersNameAndNotItsPlace() {
        List<Quantiles> members = List.of(saying(0), saying(10), saying(20));
        float before = after(300, members, 10)[0];

        setMembers("c", "a", "b");

        assertThat(after(0, members, 10)[0]).isCloseTo(before, within(1e-4f));
    }

    @Test
    void aNewMemberStartsWithAnEqualShare() {
        setMembers("a", "b");
        setMembers("a", "b", "c");

        assertThat(after(0, List.of(saying(0), saying(0), saying(30)), 0)[0]).isCloseTo(10, within(1e-4f));
    }

    @Test
    void trainedMembersThatArriveTogetherDivideTheStartingWeightByTrust() {
        setMembers("a");

        combiner.admitTrained(List.of("b", "c"), name -> name.equals("b") ? 0.5 : 0.25);

        // 0.9 * 0.5, divided two to one.
        assertThat(after(0, List.of(saying(0, 0), saying(1, 0), saying(0, 1)), 0, 0))
                .containsExactly(new float[] {0.3f, 0.15f}, within(1e-6f));
    }

    @Test
    void findsTheBestMixtureAndNotMerelyTheBestMember() {
        List<Quantiles> members = List.of(saying(0), saying(10));
        after(300, members, 3);
        double mean = IntStream.range(0, 200)
                .mapToDouble(i -> after(1, members, 3)[0])
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(3, within(0.3));
    }

    @Test
    void aMemberThatArrivesLateMustProveItself() {
        after(100, List.of(saying(10), saying(0), saying(Double.NaN)), 0);
        assertThat(after(0, List.of(saying(10), saying(0), saying(100)), 0)[0]).isCloseTo(0, within(0.1f));
    }

    @Test
    void followsAChangeInWhichMemberIsRight() {
        List<Quantiles> members = List.of(saying(0), saying(10));
        assertThat(after(2_000, members, 0)[0]).isLessThan(0.6f);
        assertThat(after(300, members, 10)[0]).isGreaterThan(9);
    }

    @Test
    void seriesThatDifferGetWeightsOfTheirOwn() {
        float[] mixed = after(3_000, List.of(saying(0, 0), saying(10, 10)), 1, 9);
        assertThat(mixed).containsExactly(new float[] {1, 9}, within(1f));
    }

    @Test
    void aMemberThatTakesNoPartKeepsItsWeight() {
        GlobalWeights weights = new GlobalWeights(1);
        weights.rearrange(new int[] {-1, -1, -1}, new double[] {0.25, 0.25, 0.5});

        IntStream.range(0, 100).forEach(unused -> weights.learn(new double[] {1, -1, Double.NaN}, 1));

        assertThat(weights.of(0)).isGreaterThan(0.45);
        assertThat(weights.of(2)).isEqualTo(0.5);
    }

    @Test
    void withALongRecordAMissCountsInFullHoweverWildItsStep() {
        Levels median = Levels.of(List.of(0.5));
        float[] combined = {0, 0};
        double[] outcomes = {8, 800};

        double[] longRecord =
                new ScoredCombination(median, combined, outcomes, new double[] {4, 4}).regrets(new float[] {1, 1});
        double[] shortRecord = new ScoredCombination(median, combined, outcomes, new double[] {Double.NaN, Double.NaN})
                .regrets(new float[] {1, 1});

        assertThat(longRecord).containsExactly(0.25, 0.25);
        assertThat(shortRecord).containsExactly(0.25, 0.025);
    }

    @Test
    void anAbsentMemberLeavesTheRestToShareItsWeight() {
        assertThat(after(50, List.of(saying(4, 4), saying(0, Double.NaN)), 0, 0)[1])
                .isEqualTo(4);
    }

    @Test
    void aSimpleMemberThatJoinsTrainedOnesLeavesThemMostOfTheWeightAtEveryHorizon() {
        Combiner far = Combiner.empty(Panel.of("name=p", "step=1d", "horizon=2", "quantiles=0.5"), "a");
        far.admitTrained(List.of("b"), name -> 1);
        far.setMembers(new Columns(List.of("a"), List.of("b"), "a"));
        Map<String, Quantiles> forecasts = Map.of("a", new Quantiles(2, 1, 1), "b", new Quantiles(2, 1, 1));
        forecasts.forEach((name, quantiles) ->
                IntStream.of(1, 2).forEach(horizon -> quantiles.set(horizon, 0, 0, name.equals("b") ? 10 : 0)));
        Quantiles combined = new Quantiles(2, 1, 1);

        far.weigh(forecasts.keySet(), 1).average(forecasts, combined);

        assertThat(combined.of(0)).containsExactly(new float[] {9, 9}, within(1e-4f));
    }
}

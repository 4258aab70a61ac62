package faircast.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CombinerTest {
    private final Combiner blender = new Combiner(Panel.of("name=p", "step=1d", "horizon=1", "quantiles=0.5"), 3);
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
            blender.remember(step, members, blender.mix(members));
            double[] outcomes = truth.clone();
            for (int series = 0; series < outcomes.length; series++) {
                outcomes[series] += random.nextGaussian();
            }
            blender.learn(++step, outcomes);
        }
        return blender.mix(members).at(1);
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
    void anAbsentMemberLeavesTheRestToShareItsWeight() {
        assertThat(after(50, List.of(saying(4, 4), saying(0, Double.NaN)), 0, 0)[1])
                .isEqualTo(4);
    }
}

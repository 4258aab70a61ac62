package faircast.core.nowcast;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WeightedSampleTest {
    private final WeightedSample sample = new WeightedSample();

    @Test
    void aQuantileIsTheLeastNumberWithThatShareOfTheWeightAtOrBelowIt() {
        sample.add(3, 1);
        sample.add(-1, 2);
        sample.add(0, 4);
        sample.add(-5, 1);
        sample.add(0.5f, 2);

        assertThat(sample.quantiles(new double[] {0.1, 0.11, 0.3, 0.31, 0.7, 0.71, 0.91}))
                .containsExactly(-5, -1, -1, 0, 0, 0.5f, 3);
    }

    @Test
    void zeroTakesNoPlaceAmongNumbersThatAreAllOnOneSideOfIt() {
        sample.add(2, 1);
        assertThat(sample.quantiles(new double[] {0.01, 0.99})).containsExactly(2, 2);
        sample.clear();
        sample.add(-2, 1);
        assertThat(sample.quantiles(new double[] {0.01, 0.99})).containsExactly(-2, -2);
    }
}

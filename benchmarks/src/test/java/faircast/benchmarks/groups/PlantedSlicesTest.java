package faircast.benchmarks.groups;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlantedSlicesTest {
    @Test
    void thirtySeriesWithTwiceTheErrorAreFound() {
        assertThat(PlantedSlices.rates(30, PlantedPanel.Flaw.TWICE_THE_ERROR, 12, 20)
                        .whole())
                .isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void withNonePlantedOneIsSeldomReported() {
        assertThat(PlantedSlices.rates(0, PlantedPanel.Flaw.TWICE_THE_ERROR, 12, 20)
                        .anyWindow())
                .isLessThanOrEqualTo(0.05);
    }
}

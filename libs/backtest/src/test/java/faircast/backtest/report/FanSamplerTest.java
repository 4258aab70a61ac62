package faircast.backtest.report;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.model.Forecast;
import faircast.core.panel.Levels;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class FanSamplerTest {
    @Test
    void aLongRunIsThinnedToEvenlySpacedOriginsOfEverySeries() {
        FanSampler sampler = new FanSampler(Levels.DEFAULT);
        List<String> series =
                IntStream.range(0, 100).mapToObj(Integer::toString).toList();
        float[] quantiles = new float[12 * 7];
        // One series after another, as shards may come.
        for (String id : series) {
            LongStream.range(5, 2_005)
                    .forEach(origin -> sampler.add(new Forecast(id, origin, "holt", 0, 0, 7, quantiles)));
        }

        assertThat(sampler.numbers()).isLessThanOrEqualTo(FanSampler.MAX_NUMBERS);
        assertThat(sampler.origins()).hasSize(125).startsWith(5L, 21L, 37L);
        assertThat(sampler.offered()).hasSize(2_000);
        assertThat(sampler.fans(series).byOrigin())
                .allSatisfy(fans -> assertThat(fans).allMatch(fan -> fan.length == 12 * (7 + 1)));
    }

    @Test
    void ofManyLevelsItDrawsTheMedianThreeIntervalsAndTheMean() {
        Levels levels = Levels.of(List.of(0.01, 0.025, 0.1, 0.2, 0.25, 0.4, 0.5, 0.75, 0.8, 0.9, 0.975, 0.99));
        FanSampler sampler = new FanSampler(levels);
        float[] quantiles = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
        sampler.add(new Forecast("a", 1, "holt", 0, 0, 12, quantiles, List.of(), new float[] {6.5f}));
        sampler.add(new Forecast("a", 1, "holt", 0, 1, 12, new float[12]));
        FanSampler.Fans fans = sampler.fans(List.of("a", "b"));

        assertThat(fans.levels()).containsExactly(0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975);
        assertThat(fans.byOrigin().get(0)).containsExactly(new float[] {1, 2, 4, 6, 7, 9, 10, 6.5f}, new float[0]);
    }
}

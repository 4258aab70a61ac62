package faircast.models.features;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Scenario;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScalingTest {
    @Test
    void theSameGrowthOfACountIsTheSameChangeAtEveryOrigin() {
        List<History> shards = List.of(KeptHistory.whole(Counties.simulate(Scenario.of(40, 60, 1))));
        FeatureSpec spec = FeatureSpec.choose(shards, 4);

        WindowSampler sampler = new WindowSampler(shards, spec, TrainedSeries.measure(shards, spec));

        assertThat(spec.transform().isLog()).isTrue();
        assertThat(sampler.windows())
                .hasSizeGreaterThan(50)
                .extracting(window -> window.view().scale(0).unit())
                .containsOnly(spec.fixedUnit());
    }
}

package faircast.models.features;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrainedSeriesTest {
    private static TrainedSeries restored(double correlation) {
        Link link = new Link("b", false, correlation, Double.NaN);
        StateWriter out = new StateWriter(1);
        new TrainedSeries(List.of(new TrainedSeries.Series("a", List.of(link))), 9).save(out);
        return TrainedSeries.restore(new StateReader("a model", out.toBytes(), 1), Scaling.OWN);
    }

    @Test
    void shardsThatLoadOneModelShareItsSeries() {
        TrainedSeries first = restored(0.5);
        assertThat(restored(0.5)).isSameAs(first);
        assertThat(restored(0.6)).isNotEqualTo(first);
    }
}

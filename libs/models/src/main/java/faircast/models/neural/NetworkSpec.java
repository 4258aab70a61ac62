package faircast.models.neural;

import faircast.core.history.History;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.models.calendar.Cycle;
import faircast.models.features.FeatureSpec;
import faircast.models.features.TrainedSeries;
import java.time.DayOfWeek;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;

/** What a network was built for, and what was measured on its training data before it was fitted. */
public record NetworkSpec(Grid grid, Levels levels, FeatureSpec featureSpec, TrainedSeries trainedSeries) {
    public static NetworkSpec measure(List<History> shards, FeatureSpec featureSpec) {
        Panel panel = shards.get(0).panel();
        return new NetworkSpec(panel.grid(), panel.levels(), featureSpec, TrainedSeries.measure(shards, featureSpec));
    }

    /** How many rows a table of embeddings has: one for each trained series, and one for all unseen ones. */
    public int embeddingRows() {
        return trainedSeries.series().size() + 1;
    }

    void save(StateWriter out) {
        out.writeText(grid.size().toString());
        out.writeText(grid.zone().getId());
        out.writeInt(grid.weekEnds().getValue());
        out.writeDoubles(levels.toArray());
        featureSpec.save(out);
        trainedSeries.save(out);
    }

    static NetworkSpec restore(StateReader in) {
        Grid grid = new Grid(StepSize.parse(in.readText()), ZoneId.of(in.readText()), DayOfWeek.of(in.readInt()));
        Levels levels = Levels.of(Arrays.stream(in.readDoubles()).boxed().toList());
        FeatureSpec featureSpec = FeatureSpec.restore(in, Cycle.of(grid));
        return new NetworkSpec(grid, levels, featureSpec, TrainedSeries.restore(in, featureSpec.scaling()));
    }
}

package faircast.models;

import faircast.core.engine.Engine;
import faircast.core.history.Frame;
import faircast.core.model.Model;
import faircast.core.model.ModelCard;
import faircast.core.model.TrainedModel;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A small panel whose values follow from a formula, and a trained model that needs no fitting. */
final class Shops {
    static final List<String> IDS = List.of("a", "b", "c", "d");
    static final Catalog CATALOG = Catalog.of(IDS.stream()
            .map(id -> new Catalog.Entry(id, Map.of("town", id.compareTo("c") < 0 ? "east" : "west"), List.of()))
            .toList());

    private Shops() {}

    static Panel panel(String... assignments) {
        Settings settings = Settings.of(
                        "name=shops",
                        "step=1d",
                        "horizon=3",
                        "quantiles=0.1,0.5,0.9",
                        "groups.by=town",
                        "hierarchy.by=town")
                .assignAll(assignments);
        return Panel.of(settings);
    }

    static double value(int series, long step) {
        return 50 + (series + 1) * step + step % 7 * 3 + (step * step + 5L * series) % 11;
    }

    /** From one step up to another, which is left out. */
    static List<Frame> frames(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(step -> new Frame(
                        step,
                        IDS,
                        IntStream.range(0, IDS.size())
                                .mapToDouble(series -> value(series, step))
                                .toArray()))
                .toList();
    }

    /** It knows the formula, and misses by a set amount. */
    static TrainedModel trained(Panel panel, String name, int version, double miss) {
        Model model = (history, out) -> {
            for (int horizon = 1; horizon <= out.horizon(); horizon++) {
                for (int cell = 0; cell < out.at(horizon).length; cell++) {
                    out.at(horizon)[cell] = (float) (value(cell / 3, history.origin() + horizon) + miss + cell % 3 - 1);
                }
            }
        };
        return new TrainedModel(new ModelCard(name, version, 0, 0, 0, panel.settings(), "test"), model);
    }

    /** Steps an engine, and gives a line for each forecast. */
    static List<String> step(Engine engine, int from, int to) {
        return frames(from, to).stream()
                .flatMap(frame -> engine.step(frame).forecasts().stream())
                .map(one -> "%d %s %s %d %s"
                        .formatted(
                                one.origin(),
                                one.series(),
                                one.model(),
                                one.modelVersion(),
                                Arrays.toString(one.quantiles())))
                .toList();
    }
}

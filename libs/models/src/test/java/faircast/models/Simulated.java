package faircast.models;

import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Model;
import faircast.core.model.Quantiles;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Small panels for the trained models' tests. Their step is a year, so they have no calendar. */
public final class Simulated {
    /** A series' value from its previous one. */
    public interface Law {
        double next(int series, int step, double previous, Random random);
    }

    private Simulated() {}

    public static List<String> ids(int count) {
        return IntStream.range(0, count)
                .mapToObj(series -> "s" + (1000 + series))
                .toList();
    }

    public static Panel panel(String... assignments) {
        Settings settings = Settings.of("name=simulated", "step=1y", "horizon=2", "history=1000")
                .assignAll(assignments);
        return Panel.of(settings);
    }

    public static History history(Panel panel, Catalog catalog, List<String> ids, int steps, Law law) {
        Random random = new Random(1);
        double[][] values = new double[steps + 1][ids.size()];
        for (int step = 1; step <= steps; step++) {
            for (int series = 0; series < ids.size(); series++) {
                values[step][series] = law.next(series, step, values[step - 1][series], random);
            }
        }
        return KeptHistory.of(
                panel,
                catalog,
                IntStream.rangeClosed(1, steps)
                        .mapToObj(step -> new Frame(step, ids, values[step]))
                        .toList());
    }

    public static Quantiles forecast(Model model, History history) {
        Quantiles quantiles = Quantiles.after(history);
        model.forecast(history, quantiles);
        return quantiles;
    }
}

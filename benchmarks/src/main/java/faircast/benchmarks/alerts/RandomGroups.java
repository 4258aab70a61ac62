package faircast.benchmarks.alerts;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/**
 * Prints how often the default rules fire on a real set's errors when its series are dealt at random into four
 * groupings. The primary groups keep their real sizes, and each series its own population.
 */
public final class RandomGroups {
    private static final String USAGE = "usage: RandomGroups VALUES PANEL.yaml FORECASTS.csv DRAWS";
    private static final String DEALT = "dealt";
    private static final long SEED = 83_000;

    private RandomGroups() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 4) {
            throw new IllegalArgumentException(USAGE);
        }
        RecordedErrors errors = RecordedErrors.read(Path.of(args[0]), Path.of(args[1]), Path.of(args[2]));
        Panel real = errors.data().panel();
        Catalog catalog = errors.data().catalog();
        List<String> groups = catalog.series().keySet().stream()
                .map(series -> real.groups().of(series, catalog).orElse("none"))
                .toList();
        Panel panel = withDealtGroups(real);
        List<Window> windows = errors.windows();
        FalseAlertCount count = new FalseAlertCount();
        Random random = new Random(SEED);
        for (int draw = Integer.parseInt(args[3]); draw > 0; draw--) {
            ParityRun run = new ParityRun(
                    panel, RandomGroupings.addTo(RandomGroupings.deal(catalog, DEALT, groups, random), random));
            windows.forEach(window -> count.add(run.judge(window)));
        }
        System.out.println(count.summary());
    }

    private static Panel withDealtGroups(Panel real) {
        Settings settings = real.settings().without("groups.shares");
        return Panel.of(settings.with("groups.by", DEALT).assignAll(RandomGroupings.SETTINGS));
    }
}

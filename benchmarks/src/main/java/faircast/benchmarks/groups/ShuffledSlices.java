package faircast.benchmarks.groups;

import faircast.benchmarks.alerts.RecordedErrors;
import faircast.benchmarks.alerts.Window;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.MemoryStore;
import faircast.fairness.report.Slice;
import faircast.fairness.report.Slices;
import faircast.fairness.slices.Halves;
import faircast.fairness.slices.SliceFinder;
import faircast.fairness.slices.WindowSlices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** How often the search reports a slice in a real set's errors, once each series has been given another's attributes. */
public final class ShuffledSlices {
    private static final String USAGE = "usage: ShuffledSlices VALUES PANEL.yaml FORECASTS.csv DRAWS";
    private static final long SEED = 97_000;

    private ShuffledSlices() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 4) {
            throw new IllegalArgumentException(USAGE);
        }
        RecordedErrors errors = RecordedErrors.read(Path.of(args[0]), Path.of(args[1]), Path.of(args[2]));
        // Another series' population would weigh errors at random. It is still an attribute to search by.
        Panel panel = Panel.of(errors.data().panel().settings().without("population"));
        List<Window> windows = errors.windows();
        Halves period = new Halves();
        errors.scores().forEach(period::add);
        int draws = Integer.parseInt(args[3]);
        Random random = new Random(SEED);
        int inWhole = 0;
        int inAnyWindow = 0;
        for (int draw = 0; draw < draws; draw++) {
            SliceFinder finder = new SliceFinder(panel, shuffled(errors.data().catalog(), random));
            inWhole += finder.find(period).confirmed().isEmpty() ? 0 : 1;
            inAnyWindow += isInAny(windows, finder) ? 1 : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "%d draws: a slice in the whole period's report in %.1f%%, and in any of %d windows' in %.1f%%%n",
                draws,
                100.0 * inWhole / draws,
                windows.size(),
                100.0 * inAnyWindow / draws);
    }

    private static boolean isInAny(List<Window> windows, SliceFinder finder) {
        WindowSlices audit = new WindowSlices(finder, new MemoryStore());
        for (Window window : windows) {
            Slices slices = audit.of(window.totals(), new Slice.Steps(window.firstStep(), window.lastStep()));
            if (!slices.confirmed().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** A series' attributes stay together, so that the search has the same slices to compare. */
    private static Catalog shuffled(Catalog catalog, Random random) {
        List<Catalog.Entry> entries = List.copyOf(catalog.series().values());
        List<String> ids = new ArrayList<>(catalog.series().keySet());
        Collections.shuffle(ids, random);
        return Catalog.of(IntStream.range(0, ids.size())
                .mapToObj(i -> new Catalog.Entry(ids.get(i), entries.get(i).attributes(), List.of()))
                .toList());
    }
}

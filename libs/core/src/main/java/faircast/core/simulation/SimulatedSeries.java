package faircast.core.simulation;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A scenario's series, assigned to groups round-robin. A simulator sizes a series by its rank in its group, so that the
 * groups are alike until one is disturbed.
 */
final class SimulatedSeries {
    private final Scenario scenario;
    private final List<String> groups;
    private final List<String> ids;
    private final Random shocks;

    SimulatedSeries(Scenario scenario, String idPrefix, List<String> groups) {
        scenario.disturbance().ifPresent(disturbance -> {
            if (!groups.contains(disturbance.group())) {
                throw new IllegalArgumentException(disturbance.group() + " is not one of " + groups);
            }
        });
        this.scenario = scenario;
        this.groups = groups;
        String format = "%s%0" + Math.max(3, Integer.toString(scenario.series()).length()) + "d";
        this.ids = IntStream.rangeClosed(1, scenario.series())
                .mapToObj(number -> String.format(Locale.ROOT, format, idPrefix, number))
                .toList();
        this.shocks = new Random(~scenario.seed());
    }

    static String decimal(double value) {
        return String.format(Locale.ROOT, "%.4f", value);
    }

    List<String> ids() {
        return ids;
    }

    int count() {
        return ids.size();
    }

    String groupOf(int series) {
        return groups.get(series % groups.size());
    }

    int rankOf(int series) {
        return series / groups.size();
    }

    /** A number from 0 to 1 that is the same for series of one rank, and spread evenly over any run of ranks. */
    double spreadOf(int series) {
        double goldenRatio = 1.618_033_988_75;
        return ((rankOf(series) + 1) * goldenRatio) % 1;
    }

    /** A draw from -1 to 1 while a series is disturbed, and otherwise 0. */
    double shock(int series, int frame) {
        boolean disturbed = scenario.disturbance()
                .filter(disturbance -> disturbance.covers(groupOf(series), frame))
                .isPresent();
        return disturbed ? 2 * shocks.nextDouble() - 1 : 0;
    }

    /** Asks for each series' entry, and then for each frame in order. */
    Dataset dataset(Panel panel, IntFunction<Catalog.Entry> entry, IntFunction<Frame> frame) {
        Catalog catalog = Catalog.of(IntStream.range(0, count()).mapToObj(entry).toList());
        List<Frame> frames =
                IntStream.range(0, scenario.steps()).mapToObj(frame).toList();
        return new Dataset(panel, catalog, ids, frames);
    }
}

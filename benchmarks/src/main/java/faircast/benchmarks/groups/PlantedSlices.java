package faircast.benchmarks.groups;

import faircast.backtest.evaluation.Evaluation;
import faircast.backtest.evaluation.EvaluationResult;
import faircast.benchmarks.groups.PlantedPanel.Flaw;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.fairness.report.Report;
import faircast.fairness.report.Slice;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** How often the search finds a slice that was planted in two attributes, and how often it reports one that was not. */
public final class PlantedSlices {
    private static final int SERIES = 600;
    private static final int PLANTED = 30;
    private static final int WINDOWS = 6;

    /** A slice is the planted one if they have this share of their series in common. */
    private static final double MIN_OVERLAP = 0.5;

    /** Shares of the runs, by the report of the whole period and by that of any window. */
    record Rates(double whole, double anyWindow) {}

    private record Run(boolean whole, boolean anyWindow) {}

    private PlantedSlices() {}

    public static void main(String[] args) {
        int runs = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        System.out.println("| Planted | Window | In the whole period's report | In some window's |");
        System.out.println("|---|---|---|---|");
        for (int window : List.of(4, 28)) {
            for (Flaw flaw : Flaw.values()) {
                print(Settings.word(flaw), window, rates(PLANTED, flaw, window, runs));
            }
            print("nothing", window, rates(0, Flaw.TWICE_THE_ERROR, window, runs));
        }
    }

    private static void print(String planted, int window, Rates rates) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f%% | %.1f%% |%n",
                planted,
                window,
                100 * rates.whole,
                100 * rates.anyWindow);
    }

    /** A planted slice must be found by its flaw's measure. With no series planted, any slice of any measure counts. */
    static Rates rates(int planted, Flaw flaw, int window, int runs) {
        List<Run> all = LongStream.range(0, runs)
                .mapToObj(run -> run(planted, flaw, window, 1_000_003L * window + 7_919 * run + planted))
                .toList();
        return new Rates(
                (double) all.stream().filter(Run::whole).count() / runs,
                (double) all.stream().filter(Run::anyWindow).count() / runs);
    }

    private static Run run(int count, Flaw flaw, int window, long seed) {
        Panel panel =
                Panel.of("name=planted", "step=1d", "horizon=1", "audit.window=" + window, "audit.every=" + window / 2);
        PlantedPanel simulated = new PlantedPanel(SERIES, seed);
        Set<String> planted = simulated.plant(count, flaw);
        Evaluation evaluation = new Evaluation("simulated", panel, simulated.catalog(), Set.of("all"));
        LongStream.range(0, (long) WINDOWS * window)
                .forEach(step -> evaluation.add("all", simulated.next(step), List.of()));
        EvaluationResult result = evaluation.result();
        Predicate<Report> hasIt = report -> report.slices().confirmed().stream()
                .anyMatch(slice -> planted.isEmpty()
                        || (slice.measure() == flaw.measure
                                && overlap(slice, planted, simulated.catalog()) >= MIN_OVERLAP));
        return new Run(hasIt.test(result.whole()), result.windows().stream().anyMatch(hasIt));
    }

    /** The Jaccard index. */
    private static double overlap(Slice slice, Set<String> planted, Catalog catalog) {
        long common =
                planted.stream().filter(series -> slice.holds(series, catalog)).count();
        return (double) common / (planted.size() + slice.size() - common);
    }
}

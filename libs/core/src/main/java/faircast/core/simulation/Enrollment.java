package faircast.core.simulation;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Simulated yearly enrollment by race and program, ending with 2024, with the number of women as a covariate. Each
 * series has a growth rate that wanders, and all feel the same good and bad years. A disturbed group's intake swings
 * from year to year.
 */
public final class Enrollment {
    /** The values of the attribute {@code race}. The first is the reference group. */
    public static final List<String> GROUPS = List.of("group-a", "group-b", "group-c", "group-d");

    /** A size at which the audit can judge every group. */
    public static final int SERIES = 128;

    private static final Panel PANEL = Panel.of(
            "name=simulated-enrollment",
            "step=1y",
            "horizon=3",
            "values.min=0",
            "covariates=women",
            "groups.by=race",
            "groups.reference=" + GROUPS.get(0),
            "hierarchy.by=race",
            "hierarchy.attribute=women");
    private static final int LAST_YEAR = 2024;

    private final SimulatedSeries simulated;
    private final Random random;
    private final int firstYear;
    private final double[] shareOfWomen;
    private final double[] growth;
    private final double[] drift; // on the log scale, from the series' usual size

    private Enrollment(Scenario scenario) {
        simulated = new SimulatedSeries(scenario, "sim-students-", GROUPS);
        random = new Random(scenario.seed());
        firstYear = LAST_YEAR - scenario.steps() + 1;
        shareOfWomen = random.doubles(simulated.count(), 0.15, 0.85).toArray();
        growth = random.doubles(simulated.count(), -0.03, 0.04).toArray();
        drift = random.doubles(simulated.count(), -0.1, 0.1).toArray();
    }

    public static Dataset simulate(Scenario scenario) {
        Enrollment enrollment = new Enrollment(scenario);
        return enrollment.simulated.dataset(PANEL, enrollment::entry, enrollment::frame);
    }

    private Catalog.Entry entry(int series) {
        Map<String, String> attributes =
                Map.of("race", simulated.groupOf(series), "program", "sim-program-" + (simulated.rankOf(series) + 1));
        return new Catalog.Entry(simulated.ids().get(series), attributes, List.of());
    }

    private Frame frame(int frame) {
        double shared = 0.006 * random.nextGaussian();
        double[] students = new double[simulated.count()];
        double[] women = new double[simulated.count()];
        for (int series = 0; series < students.length; series++) {
            // The pull toward the usual size keeps the groups alike however long the simulation runs.
            growth[series] = 0.8 * growth[series] - 0.02 * drift[series] + shared + 0.012 * random.nextGaussian();
            drift[series] += growth[series];
            double usual = 200 * Math.pow(5, simulated.spreadOf(series));
            double swing = 0.015 * random.nextGaussian() + 0.45 * simulated.shock(series, frame);
            students[series] = Math.rint(usual * Math.exp(drift[series] + swing));
            women[series] = Math.rint(students[series] * (shareOfWomen[series] + 0.03 * random.nextDouble()));
        }
        return new Frame((long) firstYear + frame, simulated.ids(), students, Map.of("women", women));
    }
}

package faircast.core.simulation;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated weekly cases in counties on a square map, ending with 2024. Waves cross the map from north to south, local
 * outbreaks spill over to neighbours, and the covariate {@code mobility} moves cases two weeks later. A disturbed
 * group reports its cases in erratic batches.
 */
public final class Counties {
    /** The attributes that hold each county's shares. The first is the reference group. */
    public static final List<String> GROUPS = List.of("group-a", "group-b", "group-c", "group-d");

    /** A size at which the audit can judge every group. */
    public static final int SERIES = 144;

    private static final Panel PANEL = Panel.of(
            "name=simulated-counties",
            "step=1w",
            "horizon=4",
            "values.min=0",
            "covariates=mobility",
            "population=population",
            "groups.shares=" + GROUPS,
            "groups.reference=" + GROUPS.get(0));
    private static final long LAST_STEP =
            PANEL.grid().stepOf(Instant.parse("2024-12-28T00:00:00Z").toEpochMilli());
    private static final double USUAL_CASES_PER_HEAD = 0.0015;
    private static final int MOBILITY_LEAD = 2;

    private final SimulatedSeries simulated;
    private final Random random;
    private final long firstStep;
    private final int side;
    private final double[][] recentMobility; // [frame % MOBILITY_LEAD][county], as a departure from normal
    private double[] outbreaks; // by county, on the log scale

    private Counties(Scenario scenario) {
        simulated = new SimulatedSeries(scenario, "sim-county-", GROUPS);
        random = new Random(scenario.seed());
        firstStep = LAST_STEP - scenario.steps() + 1;
        side = (int) Math.ceil(Math.sqrt(simulated.count()));
        recentMobility = new double[MOBILITY_LEAD][simulated.count()];
        outbreaks = new double[simulated.count()];
    }

    public static Dataset simulate(Scenario scenario) {
        Counties counties = new Counties(scenario);
        return counties.simulated.dataset(PANEL, counties::entry, counties::frame);
    }

    private Catalog.Entry entry(int county) {
        Map<String, String> attributes = new HashMap<>();
        double largest = 0.5 + 0.4 * random.nextDouble();
        double[] weights = random.doubles(GROUPS.size(), 0.2, 1).toArray();
        weights[county % GROUPS.size()] = 0;
        double sum = Arrays.stream(weights).sum();
        for (int group = 0; group < weights.length; group++) {
            double share = weights[group] == 0 ? largest : (1 - largest) * weights[group] / sum;
            attributes.put(GROUPS.get(group), SimulatedSeries.decimal(share));
        }
        attributes.put("population", Long.toString(population(county)));
        attributes.put("state", "sim-state-" + (1 + 4 * rowOf(county) / side));
        attributes.put("latitude", SimulatedSeries.decimal(32 - 4.0 * rowOf(county) / side));
        attributes.put("longitude", SimulatedSeries.decimal(-42 + 5.0 * (county % side) / side));
        return new Catalog.Entry(
                simulated.ids().get(county),
                attributes,
                neighbours(county).mapToObj(simulated.ids()::get).toList());
    }

    private long population(int county) {
        return Math.round(30_000 * Math.pow(20, simulated.spreadOf(county))) + 101L * (county % GROUPS.size());
    }

    private int rowOf(int county) {
        return county / side;
    }

    private IntStream neighbours(int county) {
        IntStream beside = IntStream.of(county - 1, county + 1).filter(other -> rowOf(other) == rowOf(county));
        return IntStream.concat(beside, IntStream.of(county - side, county + side))
                .filter(other -> other >= 0 && other < simulated.count())
                .sorted();
    }

    private Frame frame(int frame) {
        double[] before = outbreaks;
        double[] leading = recentMobility[frame % MOBILITY_LEAD];
        double[] previous = recentMobility[(frame + MOBILITY_LEAD - 1) % MOBILITY_LEAD];
        double[] cases = new double[simulated.count()];
        double[] mobility = new double[simulated.count()];
        outbreaks = new double[simulated.count()];
        for (int county = 0; county < cases.length; county++) {
            double nearby =
                    neighbours(county).mapToDouble(i -> before[i]).average().orElse(0);
            outbreaks[county] =
                    0.6 * before[county] + 0.25 * nearby + 0.6 * leading[county] + 0.04 * random.nextGaussian();
            double expected =
                    population(county) * USUAL_CASES_PER_HEAD * Math.exp(wave(county, frame) + outbreaks[county]);
            double counted = Math.max(0, expected + Math.sqrt(expected) * random.nextGaussian());
            cases[county] = Math.rint(counted * Math.exp(1.6 * simulated.shock(county, frame)));
            leading[county] = 0.5 * previous[county] + 0.06 * random.nextGaussian();
            mobility[county] = Math.rint(100 * (1 + leading[county]));
        }
        return new Frame(firstStep + frame, simulated.ids(), cases, Map.of("mobility", mobility));
    }

    /** Two sine waves of unrelated periods, which reach the far side of the map six weeks late. */
    private double wave(int county, int frame) {
        double week = frame - 6.0 * rowOf(county) / side;
        return 0.6 * Math.sin(2 * Math.PI * week / 37) + 0.2 * Math.sin(2 * Math.PI * week / 16.3);
    }
}

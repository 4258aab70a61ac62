package faircast.core.simulation;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated speeds in mph, every five minutes from Monday 2024-01-01, along three freeways. Traffic slows in two rush
 * hours a day, and jams break out at random and spread upstream. A disturbed freeway has stop-and-go traffic.
 */
public final class Roads {
    public static final List<String> GROUPS = List.of("freeway-a", "freeway-b", "freeway-c");

    /** A size at which the audit can judge every group. */
    public static final int SERIES = 96;

    /** How many steps a jam takes to reach the next sensor upstream. */
    public static final int DELAY = 2;

    private static final Panel PANEL =
            Panel.of("name=simulated-roads", "step=5m", "horizon=12", "values.min=0", "groups.by=freeway");
    private static final long FIRST_STEP =
            PANEL.grid().stepOf(Instant.parse("2024-01-01T00:00:00Z").toEpochMilli());
    private static final double PASSED_UPSTREAM = 0.8;

    private final SimulatedSeries simulated;
    private final Random random;
    private final double[] ownJam;
    private final int[] jamEnds;
    private final double[][] recentJams; // [frame % DELAY][sensor]

    /** A planted link: a jam at {@code downstream} reaches {@code sensor} {@link #DELAY} steps later. */
    public record Link(String sensor, String downstream) {}

    private Roads(Scenario scenario) {
        simulated = new SimulatedSeries(scenario, "sim-sensor-", GROUPS);
        random = new Random(scenario.seed());
        ownJam = new double[simulated.count()];
        jamEnds = new int[simulated.count()];
        recentJams = new double[DELAY][simulated.count()];
    }

    public static Dataset simulate(Scenario scenario) {
        Roads roads = new Roads(scenario);
        return roads.simulated.dataset(PANEL, roads::entry, roads::frame);
    }

    /** The links that jams follow. The catalog leaves them out, so that a model has to find them. */
    public static List<Link> links(Scenario scenario) {
        List<String> ids = new Roads(scenario).simulated.ids();
        return IntStream.range(0, ids.size())
                .filter(sensor -> downstreamOf(sensor) < ids.size())
                .mapToObj(sensor -> new Link(ids.get(sensor), ids.get(downstreamOf(sensor))))
                .toList();
    }

    private static int downstreamOf(int sensor) {
        return sensor + GROUPS.size();
    }

    /** The freeways wind across one another in the open Atlantic, where nobody will take them for real ones. */
    private Catalog.Entry entry(int sensor) {
        double along = (simulated.rankOf(sensor) + 0.5) / (simulated.rankOf(simulated.count() - 1) + 1) - 0.5;
        double across = 0.12 + 0.05 * Math.sin(7 * along);
        double heading = 2 * Math.PI * (sensor % GROUPS.size()) / GROUPS.size();
        Map<String, String> attributes = Map.of(
                "freeway", simulated.groupOf(sensor),
                "latitude",
                        SimulatedSeries.decimal(30 + 0.4 * (along * Math.sin(heading) + across * Math.cos(heading))),
                "longitude",
                        SimulatedSeries.decimal(-40 + 0.4 * (along * Math.cos(heading) - across * Math.sin(heading))));
        return new Catalog.Entry(simulated.ids().get(sensor), attributes, List.of());
    }

    private Frame frame(int frame) {
        double rush = rush(PANEL.grid().localTimeOf(FIRST_STEP + frame));
        double[] jams = jams(frame, rush);
        double[] speeds = new double[simulated.count()];
        for (int sensor = 0; sensor < speeds.length; sensor++) {
            double busyness = simulated.spreadOf(sensor);
            double flowing = (69 - 6 * busyness) * (1 - rush * (0.2 + 0.25 * busyness)) * (1 - jams[sensor]);
            double speed = flowing * (1 - 0.8 * Math.abs(simulated.shock(sensor, frame))) + random.nextGaussian();
            speeds[sensor] = Math.rint(10 * Math.max(3, speed)) / 10;
        }
        return new Frame(FIRST_STEP + frame, simulated.ids(), speeds);
    }

    /** The share of its speed that each sensor loses to its own jam, or to one that has come from downstream. */
    private double[] jams(int frame, double rush) {
        double[] earlier = recentJams[frame % DELAY];
        double[] jams = new double[simulated.count()];
        for (int sensor = 0; sensor < jams.length; sensor++) {
            if (random.nextDouble() < 0.003 + 0.005 * rush) {
                ownJam[sensor] = 0.3 + 0.35 * random.nextDouble();
                jamEnds[sensor] = frame + 3 + random.nextInt(6);
            } else if (frame > jamEnds[sensor]) {
                ownJam[sensor] *= 0.5;
            }
            double arriving = downstreamOf(sensor) < jams.length ? earlier[downstreamOf(sensor)] : 0;
            jams[sensor] = Math.max(ownJam[sensor], PASSED_UPSTREAM * arriving);
        }
        recentJams[frame % DELAY] = jams;
        return jams;
    }

    /** From 0 at night to 1 at the height of a weekday's rush hour. */
    private static double rush(ZonedDateTime time) {
        double hour = time.getHour() + time.getMinute() / 60.0;
        double morning = Math.exp(-Math.pow((hour - 8) / 1.3, 2));
        double evening = Math.exp(-Math.pow((hour - 17.5) / 1.7, 2));
        boolean weekend = time.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) >= 0;
        return (weekend ? 0.3 : 1) * (0.85 * morning + evening);
    }
}

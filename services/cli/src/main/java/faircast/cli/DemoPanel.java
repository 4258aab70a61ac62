package faircast.cli;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Enrollment;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * A simulated panel of the demo, and the pace at which it is sent.
 *
 * @param past how many frames are sent at the start, as history
 * @param ticksPerStep how many of the demo's ticks lie between two of the later frames
 * @param isRevised whether each of the later frames is first reported short, and completed a step later
 */
record DemoPanel(Dataset data, int past, int ticksPerStep, boolean isRevised) {
    static final Duration TICK = Duration.ofMillis(250);
    static final int TICKS = 720;
    static final String DISTURBED_GROUP = Roads.GROUPS.get(1);
    static final int DISTURBED_FROM = 160;
    static final int DISTURBED_TO = 280;

    private static final long SEED = 1;
    private static final int ROADS_PAST = 576;
    private static final int COUNTIES_PAST = 60;
    private static final int ENROLLMENT_PAST = 12;
    private static final int COUNTIES_PACE = 24;
    private static final int ENROLLMENT_PACE = 80;
    private static final String LATE_GROUP = Counties.GROUPS.get(2);
    private static final double FIRST_SHARE = 0.95;
    private static final double LATE_FIRST_SHARE = 0.85;

    /** Roads first: it takes a step each tick, and one of its groups is disturbed for a while. */
    static List<DemoPanel> all() {
        Scenario roads = Scenario.of(Roads.SERIES, ROADS_PAST + TICKS, SEED)
                .disturbing(DISTURBED_GROUP, ROADS_PAST + DISTURBED_FROM, ROADS_PAST + DISTURBED_TO);
        Scenario counties = Scenario.of(Counties.SERIES, COUNTIES_PAST + TICKS / COUNTIES_PACE, SEED);
        Scenario enrollment = Scenario.of(Enrollment.SERIES, ENROLLMENT_PAST + TICKS / ENROLLMENT_PACE, SEED);
        return List.of(
                new DemoPanel(brief(Roads.simulate(roads), "audit.window=36", "audit.every=6"), ROADS_PAST, 1, false),
                new DemoPanel(
                        brief(Counties.simulate(counties), "groupings.state.by=state", "audit.noun=counties"),
                        COUNTIES_PAST,
                        COUNTIES_PACE,
                        true),
                new DemoPanel(brief(Enrollment.simulate(enrollment)), ENROLLMENT_PAST, ENROLLMENT_PACE, false));
    }

    List<Frame> history() {
        return data.frames().subList(0, past);
    }

    /** The frames to send at a tick, counted from 0, oldest first. */
    List<Frame> framesAt(int tick) {
        if ((tick + 1) % ticksPerStep != 0) {
            return List.of();
        }
        int index = past + tick / ticksPerStep;
        Frame newest = data.frames().get(index);
        return isRevised ? List.of(data.frames().get(index - 1), firstReport(newest)) : List.of(newest);
    }

    private Frame firstReport(Frame frame) {
        double[] values = new double[frame.values().length];
        for (int i = 0; i < values.length; i++) {
            Optional<String> group = data.panel().groups().of(frame.series().get(i), data.catalog());
            double share = group.equals(Optional.of(LATE_GROUP)) ? LATE_FIRST_SHARE : FIRST_SHARE;
            values[i] = Math.rint(share * frame.values()[i]);
        }
        return new Frame(frame.step(), frame.series(), values, frame.covariates());
    }

    /** One short fit for each panel, so that a trained model takes over while the user watches. */
    private static Dataset brief(Dataset data, String... assignments) {
        Settings settings = data.panel()
                .settings()
                .assign("training.every=never")
                .assign("training.budget=300")
                .assignAll(assignments);
        return data.withPanel(Panel.of(settings));
    }
}

package faircast.benchmarks.speed;

import com.amazon.randomcutforest.parkservices.RCFCaster;
import faircast.core.engine.Engine;
import faircast.core.engine.Stepped;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.fairness.scores.StepScores;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** The engine by itself, with no Kafka. Each step is forecast and scored. */
final class EngineSpeed {
    private static final int TIMED_STEPS = 3_000;
    private static final int FOREST_SERIES = 3;
    private static final int FOREST_STEPS = 600;

    private static final int SERIES = 228;
    private static final int HISTORY = 900;
    private static final int GROWN_STEPS = 6_000;
    private static final int TIMED_VALUES = 600 * SERIES * 5;

    private record Load(double micros, double bytes) {}

    private EngineSpeed() {}

    static List<Row> againstRandomCutForest(TrainedPanel traffic) {
        double ours = perCpuSecond(traffic);
        double seconds = 0;
        for (int series = 0; series < FOREST_SERIES; series++) {
            seconds += forestSeconds(traffic, series * traffic.seriesCount() / FOREST_SERIES);
        }
        double theirs = FOREST_SERIES * FOREST_STEPS / seconds;
        double allAwake = perCpuSecond(traffic.allAwake());
        String figures = "%,.0f | `RCFCaster`: %,.0f | %,.0f times";
        return List.of(
                Row.of("Observations per CPU second in the engine", figures, ours, theirs, ours / theirs),
                Row.of("The same with `auto.rest: false`", figures, allAwake, theirs, allAwake / theirs));
    }

    private static double perCpuSecond(TrainedPanel traffic) {
        int warm = traffic.steps() - TIMED_STEPS;
        try (Engine engine = traffic.engine()) {
            run(engine, traffic.frames(0, warm));
            return TIMED_STEPS
                    * traffic.seriesCount()
                    / ElapsedTime.of(() -> run(engine, traffic.frames(warm, traffic.steps())))
                            .cpuSeconds();
        }
    }

    private static double forestSeconds(TrainedPanel traffic, int series) {
        int horizon = traffic.data().panel().horizon();
        RCFCaster.Builder builder = RCFCaster.builder().forecastHorizon(horizon);
        builder.dimensions(horizon)
                .shingleSize(horizon)
                .internalShinglingEnabled(true)
                .randomSeed(0);
        RCFCaster forest = builder.build();
        feed(forest, traffic.frames(0, FOREST_STEPS / 2), series);
        return ElapsedTime.of(() -> feed(forest, traffic.frames(FOREST_STEPS / 2, FOREST_STEPS * 3 / 2), series))
                .cpuSeconds();
    }

    private static void feed(RCFCaster forest, List<Frame> frames, int series) {
        frames.forEach(frame -> forest.process(new double[] {frame.values()[series]}, frame.step()));
    }

    static List<Row> atTenTimesTheSize() {
        load(SERIES, HISTORY); // Warms up the JIT compiler.
        Load base = load(SERIES, HISTORY);
        return List.of(
                compared("10 times the series", load(10 * SERIES, HISTORY), base),
                compared("10 times the history", load(SERIES, 10 * HISTORY), base));
    }

    private static Row compared(String size, Load large, Load base) {
        return Row.of(
                "CPU time and heap per kept observation, at " + size,
                "%.1f µs, %.0f bytes | %d series, %d steps: %.1f µs, %.0f bytes | %.2f and %.2f times",
                large.micros(),
                large.bytes(),
                SERIES,
                HISTORY,
                base.micros(),
                base.bytes(),
                large.micros() / base.micros(),
                large.bytes() / base.bytes());
    }

    /** What a longer history costs. The rest of an engine is there at both lengths, and so does not count. */
    static List<Row> heapPerKeptValue(TrainedPanel traffic) {
        Dataset simulated = Roads.simulate(Scenario.of(SERIES, GROWN_STEPS, 0));
        return List.of(Row.of(
                "Growth of the engine's heap per added kept value",
                "traffic: %.2f bytes; simulated sensors: %.2f bytes | the same sensors in full precision: %.2f bytes | ",
                growth(traffic.allAwake()),
                growth(TrainedPanel.allAwakeOn(simulated, HISTORY)),
                growth(TrainedPanel.allAwakeOn(inFullPrecision(simulated), HISTORY))));
    }

    private static double growth(TrainedPanel panel) {
        try (Engine engine = panel.engine()) {
            run(engine, panel.frames(0, panel.steps() / 3));
            long heap = usedHeap();
            int length = engine.history().length();
            run(engine, panel.frames(panel.steps() / 3, panel.steps()));
            return (double) (usedHeap() - heap)
                    / panel.seriesCount()
                    / (engine.history().length() - length);
        }
    }

    /** Miles an hour as metres a second, which leaves no short decimals. */
    private static Dataset inFullPrecision(Dataset speeds) {
        List<Frame> frames = speeds.frames().stream()
                .map(frame -> new Frame(
                        frame.step(),
                        frame.series(),
                        Arrays.stream(frame.values())
                                .map(mph -> mph / 2.236_936)
                                .toArray()))
                .toList();
        return new Dataset(speeds.panel(), speeds.catalog(), speeds.series(), frames);
    }

    /** The cost of stepping one shard of simulated sensors whose kept history is full. */
    private static Load load(int series, int history) {
        int steps = history + TIMED_VALUES / series;
        Dataset simulated = Roads.simulate(Scenario.of(series, steps, 0));
        Panel panel = Panel.of(simulated.panel().settings().with("history", Integer.toString(history)));
        TrainedPanel roads = TrainedPanel.allAwakeOn(simulated.withPanel(panel), HISTORY);
        long before = usedHeap();
        try (Engine engine = roads.engine()) {
            run(engine, roads.frames(0, history));
            double seconds = ElapsedTime.of(() -> run(engine, roads.frames(history, steps)))
                    .cpuSeconds();
            double bytes =
                    (double) (usedHeap() - before) / series / engine.history().length();
            return new Load(1e6 * seconds / (roads.steps() - history) / series, bytes);
        }
    }

    /** The engine is given copies, as in the stream, so that the values which it keeps count as its own memory. */
    private static void run(Engine engine, List<Frame> frames) {
        for (Frame frame : frames) {
            Stepped stepped = engine.step(
                    new Frame(frame.step(), frame.series(), frame.values().clone()));
            StepScores.of(engine.history().panel(), "0", stepped.outcomes());
            if (frame.equals(frames.get(frames.size() - 1))) {
                TrainedPanel.requireServing(stepped.forecasts().get(0));
            }
        }
    }

    private static long usedHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}

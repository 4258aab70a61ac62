package faircast.tables;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.intake.Clocks;
import faircast.core.intake.CloseReason;
import faircast.core.intake.Intake;
import faircast.core.intake.IntakeLogs;
import faircast.core.intake.Reading;
import faircast.core.intake.ReadingLog;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Readings that are finer than the step, absent or early give the same frames, bit for bit, from a file and from the stream. */
class FilesMatchStreamTest {
    private static final List<String> SERIES = List.of("complete", "few-gaps", "many-gaps");
    private static final double[] GAP_SHARES = {0, 0.05, 0.7};
    private static final int STEPS = 12;

    /** The hourly readings cross a clock change, and the weekly ones cross the ends of months. */
    static Stream<Arguments> gridsAndRules() {
        return Stream.of(
                        "step=1w values.interval=1d",
                        "step=1d values.interval=1h zone=Europe/Paris",
                        "step=1mo values.interval=1w")
                .flatMap(grid -> Stream.of(
                                "values.combine=sum",
                                "values.combine=mean",
                                "values.combine=last",
                                "values.cumulative=true",
                                "values.combine=mean known-ahead=rain")
                        .map(rule -> Arguments.of(grid, rule)));
    }

    @ParameterizedTest
    @MethodSource("gridsAndRules")
    void aFileAndTheStreamGiveTheSameFrames(String grid, String rule, @TempDir Path folder) {
        String[] settings = ("name=p covariates=rain values.missing=-1 " + grid + " " + rule).split(" ", -1);
        Panel panel = Panel.of(settings);
        long firstStep =
                panel.grid().stepOf(Instant.parse("2020-03-25T12:00:00Z").toEpochMilli());
        List<Reading> readings = simulate(panel, firstStep);
        Scratch scratch = new Scratch(folder);

        Dataset fromFile = scratch.load(scratch.file("readings.csv", csv(readings, panel.readingGrid())), settings);

        assertThat(fromFile.frames())
                .hasSize(STEPS)
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(stream(panel, SERIES, readings, STEPS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"step=1d", "step=1d history=5", "step=1w values.interval=1d values.combine=sum"})
    void absentRowsAreTheSameZeros(String grid, @TempDir Path folder) {
        String[] settings = ("name=p values.absent=zero columns.value=value " + grid).split(" ", -1);
        Panel panel = Panel.of(settings);
        Grid slots = panel.readingGrid();
        long first = slots.stepOf(Instant.parse("2020-03-01T00:00:00Z").toEpochMilli());
        Random random = new Random(2);
        List<Reading> readings = new ArrayList<>();
        for (int day = 0; day < 140; day++) {
            for (int series = 0; series < SERIES.size(); series++) {
                boolean isEdge = series == 0 && (day == 0 || day == 139);
                double value = !isEdge && random.nextInt(5) == 0 ? Double.NaN : 1 + random.nextInt(3);
                if (isEdge || (day > 20 * series && random.nextInt(6) == 0)) {
                    readings.add(new Reading(SERIES.get(series), slots.timeOf(first + day), value));
                }
            }
        }
        Scratch scratch = new Scratch(folder);

        Dataset fromFile = scratch.load(scratch.file("readings.csv", csv(readings, slots)), settings);

        assertThat(cells(fromFile.frames()))
                .containsValue(0.0)
                .isEqualTo(cells(
                        stream(panel, List.of(), readings, fromFile.frames().size())));
    }

    @Test
    void earlyTimesGoToTheSameSteps(@TempDir Path folder) {
        Random random = new Random(3);
        List<Reading> readings = IntStream.range(0, STEPS)
                .mapToObj(step ->
                        new Reading("a", 1_700_000_100_000L + step * 300_000L - random.nextInt(2) * 1_000L, step))
                .toList();
        Scratch scratch = new Scratch(folder);
        String text = readings.stream()
                .map(reading -> Instant.ofEpochMilli(reading.time()) + ",a," + reading.value())
                .collect(Collectors.joining("\n", "time,series,value\n", ""));

        Dataset fromFile = scratch.load(scratch.file("readings.csv", text));

        assertThat(cells(fromFile.frames()))
                .hasSize(STEPS)
                .isEqualTo(cells(stream(fromFile.panel(), List.of(), readings, STEPS)));
    }

    /** The values that are not missing, by step and series. */
    private static Map<String, Double> cells(List<Frame> frames) {
        Map<String, Double> cells = new TreeMap<>();
        frames.forEach(frame -> IntStream.range(0, frame.series().size())
                .filter(series -> !Double.isNaN(frame.values()[series]))
                .forEach(series -> cells.put(frame.step() + "/" + frame.series().get(series), frame.values()[series])));
        return cells;
    }

    /** Whole steps of readings, shuffled. A gap is an absent reading, an empty value or the code for no reading. */
    private static List<Reading> simulate(Panel panel, long firstStep) {
        Random random = new Random(1);
        Grid slots = panel.readingGrid();
        long from = panel.grid().startOf(firstStep);
        long to = panel.grid().startOf(firstStep + STEPS);
        List<Reading> readings = new ArrayList<>();
        for (long slot = slots.stepOf(from); slots.timeOf(slot) < to; slot++) {
            for (int series = 0; series < SERIES.size(); series++) {
                boolean isGap = random.nextDouble() < GAP_SHARES[series];
                double noValue = random.nextBoolean() ? Double.NaN : -1;
                double value = isGap ? noValue : 1 + 100 * random.nextDouble();
                Map<String, Double> rain = random.nextInt(3) == 0 ? Map.of() : Map.of("rain", 1 + random.nextDouble());
                if (!isGap || random.nextBoolean()) {
                    readings.add(new Reading(SERIES.get(series), slots.timeOf(slot), value, rain));
                }
            }
        }
        Collections.shuffle(readings, random);
        return readings;
    }

    private static String csv(List<Reading> readings, Grid slots) {
        return readings.stream()
                .map(reading -> String.join(
                        ",",
                        slots.format(slots.stepOf(reading.time())),
                        reading.series(),
                        Double.toString(reading.value()),
                        Double.toString(reading.covariates().getOrDefault("rain", Double.NaN))))
                .collect(Collectors.joining("\n", "time,series,value,rain\n", "\n"));
    }

    private static List<Frame> stream(Panel panel, List<String> declared, List<Reading> readings, int steps) {
        Intake intake = new Intake(
                panel,
                1,
                new IntakeLogs(new ListLog<>(), new ListLog<>(), new ListLog<>(), new ListLog<>()),
                new StoppedClocks());
        intake.configure(panel, declared, series -> false);
        readings.forEach(reading -> assertThat(intake.accept(reading, 0)).isEmpty());
        return Stream.generate(() -> intake.close(CloseReason.IDLE).frame())
                .limit(steps)
                .toList();
    }

    private static final class ListLog<T> implements ReadingLog<T> {
        private final List<Map.Entry<Long, T>> entries = new ArrayList<>();

        @Override
        public void append(long step, T reading) {
            entries.add(Map.entry(step, reading));
        }

        @Override
        public List<T> read(long step) {
            return entries.stream()
                    .filter(entry -> entry.getKey() == step)
                    .map(Map.Entry::getValue)
                    .toList();
        }

        @Override
        public void remove(long step) {
            entries.removeIf(entry -> entry.getKey() == step);
        }

        @Override
        public List<Long> steps() {
            return entries.stream().map(Map.Entry::getKey).distinct().sorted().toList();
        }
    }

    private static final class StoppedClocks implements Clocks {
        @Override
        public long wallMillis() {
            return 0;
        }

        @Override
        public long idleMillis() {
            return 0;
        }
    }
}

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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Readings that are finer than the step give the same frames, bit for bit, from a file and from the stream. */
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
                .isEqualTo(stream(panel, readings));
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

    private static List<Frame> stream(Panel panel, List<Reading> readings) {
        Intake intake = new Intake(
                panel,
                1,
                new IntakeLogs(new ListLog<>(), new ListLog<>(), new ListLog<>(), new ListLog<>()),
                new StoppedClocks());
        intake.configure(panel, SERIES, series -> false);
        readings.forEach(reading -> assertThat(intake.accept(reading, 0)).isEmpty());
        return Stream.generate(() -> intake.close(CloseReason.IDLE).frame())
                .limit(STEPS)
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

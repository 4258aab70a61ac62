package faircast.core.intake;

import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Drives an intake as the forecaster does, on clocks that move only when told to. Steps count from 2020. */
final class Feed implements Clocks {
    final List<Frame> frames = new ArrayList<>();
    final List<CloseReason> reasons = new ArrayList<>();
    final Panel panel;
    final long firstStep;
    Intake intake;
    private final Log<Reading> onTime = new Log<>();
    private final IntakeLogs logs = new IntakeLogs(onTime, new Log<>(), new Log<>(), new Log<>());
    private final Map<String, byte[]> savedSeries = new HashMap<>();
    private final List<String> declared;
    private final int sources;
    private long wall = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();
    private long idleMillis;

    Feed(int sources, List<String> declared, String... settings) {
        Panel base = Panel.of("name=p", "step=5m");
        Settings all = base.settings().assignAll(settings);
        this.panel = Panel.of(all);
        this.firstStep =
                panel.grid().stepOf(Instant.parse("2020-01-05T00:00:00Z").toEpochMilli());
        this.declared = declared;
        this.sources = sources;
        this.intake = new Intake(panel, sources, logs, this);
        intake.configure(panel, declared, series -> false);
    }

    /** Series named by the letters of a text, on one partition. */
    static Feed declaring(String letters, String... settings) {
        return new Feed(1, letters(letters), settings);
    }

    static List<String> letters(String letters) {
        return letters.chars().mapToObj(Character::toString).toList();
    }

    Feed send(String letters, long... steps) {
        return sendOn(0, letters, steps);
    }

    Feed sendOn(int source, String letters, long... steps) {
        for (long step : steps) {
            for (String series : letters(letters)) {
                accept(new Reading(series, timeOf(step), (double) step), source);
            }
        }
        return this;
    }

    Optional<Refusal> at(String series, String time, double value) {
        return accept(new Reading(series, Instant.parse(time).toEpochMilli(), value), 0);
    }

    Optional<Refusal> accept(Reading reading, int source) {
        Optional<Refusal> refusal = intake.accept(reading, source);
        if (intake.closeReasonAfterReading().isPresent()) {
            closeWhile(intake::closeReasonAfterSilence);
        }
        return refusal;
    }

    long timeOf(long step) {
        return panel.grid().startOf(firstStep + step);
    }

    Feed idle(int seconds) {
        idleMillis += seconds * 1_000L;
        return backlog(seconds);
    }

    /** Time passes while there is unread input. */
    Feed backlog(int seconds) {
        wall += seconds * 1_000L;
        closeWhile(intake::closeReasonAfterSilence);
        return this;
    }

    Feed restart() {
        byte[] saved = intake.save(savedSeries::put);
        savedSeries.values().removeIf(bytes -> bytes.length == 0);
        intake = new Intake(panel, sources, logs, this);
        intake.restore(saved, savedSeries);
        intake.configure(panel, declared, series -> false);
        return this;
    }

    List<Integer> closed() {
        return frames.stream().map(frame -> (int) (frame.step() - firstStep)).toList();
    }

    int storedSeries() {
        restart();
        return savedSeries.size();
    }

    int storedReadings(long step) {
        return onTime.read(firstStep + step).size();
    }

    int storedAhead() {
        return logs.ahead().steps().stream()
                .mapToInt(step -> logs.ahead().read(step).size())
                .sum();
    }

    int storedSteps() {
        return onTime.steps().size();
    }

    private void closeWhile(Supplier<Optional<CloseReason>> closing) {
        for (Optional<CloseReason> why = closing.get(); why.isPresent(); why = closing.get()) {
            reasons.add(why.get());
            frames.add(intake.close(why.get()).frame());
        }
    }

    @Override
    public long wallMillis() {
        return wall;
    }

    @Override
    public long idleMillis() {
        return idleMillis;
    }

    private static final class Log<T> implements ReadingLog<T> {
        private final TreeMap<Long, List<T>> byStep = new TreeMap<>();

        @Override
        public void append(long step, T reading) {
            byStep.computeIfAbsent(step, unused -> new ArrayList<>()).add(reading);
        }

        @Override
        public List<T> read(long step) {
            return byStep.getOrDefault(step, List.of());
        }

        @Override
        public void remove(long step) {
            byStep.remove(step);
        }

        @Override
        public List<Long> steps() {
            return List.copyOf(byStep.keySet());
        }
    }
}

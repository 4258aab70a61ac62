package faircast.cli;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.kafka.cluster.Cluster;
import faircast.tables.fetch.FetchFailure;
import faircast.tables.fetch.Source;
import faircast.tables.fetch.WatchedFile;
import faircast.tables.table.NoRows;
import faircast.tables.table.TableFile;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;

/** {@code send --every}: when rounds run, and what follows one that fails. */
final class RepeatedSend {
    private static final Duration MAX_BACKOFF = Duration.ofMinutes(15);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss ");

    private final Destination destination;
    private final PrintWriter out;
    private final Progress progress;
    private final List<WatchedFile> files;
    private final Rounds rounds;

    RepeatedSend(DataOptions data, SendOptions options, Destination destination, PrintWriter out, Progress progress) {
        if (data.typed().contains(TableFile.STANDARD_INPUT)) {
            throw new InputException("--every needs a file or a URL; without it, - is sent as its lines arrive");
        }
        this.destination = destination;
        this.out = out;
        this.progress = progress;
        this.files = data.typed().stream()
                .map(typed -> new WatchedFile(Source.of(typed, System.getenv())))
                .toList();
        this.rounds = new Rounds(data, files, options, destination, progress);
        PanelInput.requireUsable(data, destination.running());
    }

    /** Runs until it is stopped. */
    void run(Duration period) {
        Backoff backoff = new Backoff(period.compareTo(MAX_BACKOFF) < 0 ? period : MAX_BACKOFF);
        try (StopSignal stop = StopSignal.interrupting()) {
            Duration wait = Duration.ZERO;
            while (!stop.comesWithin(wait)) {
                wait = round(period, backoff, stop);
            }
            progress.note(now() + destination.name() + ": stopped");
        } finally {
            files.forEach(WatchedFile::close);
        }
    }

    /** Returns how long to wait for the next. */
    private Duration round(Duration period, Backoff backoff, StopSignal stop) {
        long start = System.nanoTime();
        try {
            rounds.next(line -> out.println(now() + line));
            backoff.reset();
            return period.minusNanos(System.nanoTime() - start);
        } catch (InterruptedException e) {
            return unfinished(stop);
        } catch (RuntimeException e) {
            if (Destination.isInterruption(e)) {
                return unfinished(stop);
            }
            if (!rounds.hasApplied() && isMistake(e)) {
                throw e;
            }
            Duration wait = backoff.afterFailure(e instanceof FetchFailure fetch ? fetch.retryAfter() : Duration.ZERO);
            String why = Cluster.refusalBehind(e).orElse(Objects.requireNonNullElse(e.getMessage(), e.toString()));
            progress.note(now() + destination.name() + ": " + why + Backoff.tryingAgainIn(wait));
            return wait;
        } finally {
            // A producer that has failed stays so, and hours may pass until the next round.
            destination.close();
        }
    }

    private Duration unfinished(StopSignal stop) {
        stop.request();
        progress.note(now() + destination.name() + ": this round was not finished; the next start sends it all");
        return Duration.ZERO;
    }

    /** Before the first success, data that cannot be read by the settings is taken for a mistake in those. */
    private static boolean isMistake(RuntimeException failure) {
        boolean isOfTheData = failure instanceof InputException
                && !(failure.getCause() instanceof NoRows)
                && !Destination.isOutage(failure);
        return isOfTheData || Cluster.refusalBehind(failure).isPresent();
    }

    private static String now() {
        return CLOCK.format(LocalDateTime.now(ZoneId.systemDefault()));
    }
}

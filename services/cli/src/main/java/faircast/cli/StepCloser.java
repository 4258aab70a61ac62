package faircast.cli;

import faircast.core.Progress;
import faircast.core.history.Frame;
import faircast.core.intake.ReadingSlots;
import faircast.core.panel.Panel;
import faircast.kafka.feed.HeldStep;
import faircast.kafka.feed.OpenSteps;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.tables.feed.Selection;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** After a send, says which steps stay open for series that it lacked, or with {@code --close} closes them. */
final class StepCloser implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StepCloser.class);

    /** A note is not worth a long wait on a busy cluster. Closing is, since a null must not replace a value. */
    private static final Duration MAX_READ_FOR_NOTE = Duration.ofSeconds(10);

    private static final Duration NO_LIMIT = ChronoUnit.FOREVER.getDuration();

    private final Destination destination;
    private final DefinedPanel defined;
    private final SendOptions options;
    private final Progress progress;
    private @Nullable OpenSteps steps;

    StepCloser(Destination destination, DefinedPanel defined, SendOptions options, Progress progress) {
        this.destination = destination;
        this.defined = defined;
        this.options = options;
        this.progress = progress;
    }

    /** With {@code --close}, without the nulls that would replace what was sent for an open step before. */
    Selection sparing(Selection selection) {
        if (!options.closes() || options.withdraws()) {
            return selection;
        }
        OpenSteps open = steps();
        open.readObservations(NO_LIMIT);
        return selection.keeping((frame, series) -> selection.hasReading(frame, series)
                || !open.hasReport(frame.step(), frame.series().get(series)));
    }

    /**
     * @param sent frames that the broker has, in order; later steps than theirs are left alone
     * @param howToClose for the note
     */
    void finish(List<Frame> sent, String howToClose) {
        if (sent.isEmpty()) {
            return;
        }
        long lastSlot = sent.get(sent.size() - 1).step();
        OpenSteps open = steps();
        open.add(sent);
        if (options.closes()) {
            open.readObservations(NO_LIMIT);
        } else if (open.skipsSteps() || !open.heldUpTo(lastSlot).isEmpty()) {
            readIfQuick(open);
        } else {
            return;
        }
        List<HeldStep> held = open.heldUpTo(lastSlot);
        OpenStepNotes notes = new OpenStepNotes(defined.panel(), held, ZonedDateTime.now(ZoneId.systemDefault()));
        boolean isSure = held.stream().allMatch(open::isSureOf);
        if (!isSure) {
            notes.unsure().forEach(progress::note);
        } else if (!options.closes()) {
            notes.open(howToClose).forEach(progress::note);
        } else if (!held.isEmpty()) {
            destination.sendWhereOpen(
                    defined,
                    held.stream()
                            .sorted(Comparator.comparingLong(HeldStep::step))
                            .map(this::reportsFor)
                            .toList());
            progress.note(notes.closed());
        }
    }

    @Override
    public void close() {
        if (steps != null) {
            steps.close();
        }
    }

    private OpenSteps steps() {
        if (steps == null) {
            steps = destination.openSteps(defined);
        }
        return steps;
    }

    /** The data has been sent, so a failure here only makes the note less sure. */
    private static void readIfQuick(OpenSteps open) {
        try {
            open.readObservations(MAX_READ_FOR_NOTE);
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException | RegistryUnavailableException e) {
            LOG.debug("Cannot read the observations: {}", e.getMessage());
        }
    }

    /** What the series would have had if the step had closed without them. */
    private Frame reportsFor(HeldStep held) {
        Panel panel = defined.panel();
        double[] values = new double[held.owing().size()];
        Arrays.fill(values, panel.absentIsZero() ? 0 : Double.NaN);
        return new Frame(new ReadingSlots(panel).lastOf(held.step()), held.owing(), values);
    }
}

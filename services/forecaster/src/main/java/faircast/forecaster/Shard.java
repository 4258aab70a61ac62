package faircast.forecaster;

import faircast.core.intake.CloseReason;
import faircast.core.intake.Intake;
import faircast.core.intake.Refusal;
import faircast.forecaster.store.Attachments;
import faircast.forecaster.store.StorePath;
import faircast.forecaster.store.StoredQueue;
import faircast.forecaster.store.StoredReadings;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.RejectReason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * One shard: readings go to its intake, and the steps that they close to its engine.
 *
 * <p>While the engine is being recovered, or the task's budget is spent, batches queue in the store. Each reading
 * therefore meets the same closed steps however the work is cut into transactions.
 */
final class Shard {
    private final String name;
    private final StorePath shelf;
    private final TaskContext station;
    private final ShardClocks clocks;
    private final StoredQueue inbox;
    private final StoredReadings onTime;
    private final StoredReadings late;
    private final Intake intake;
    private final EngineRunner stepper;
    private Definition definition;
    private boolean isUnwritten;

    Shard(String name, StorePath shelf, Attachments attachments, Definition definition, TaskContext station) {
        this.name = name;
        this.shelf = shelf;
        this.station = station;
        this.definition = definition;
        this.clocks = new ShardClocks(station);
        this.inbox = new StoredQueue(shelf.at("inbox"));
        this.onTime = new StoredReadings(shelf.at("on-time"));
        this.late = new StoredReadings(shelf.at("late"));
        this.intake = new Intake(definition.panel(), station.shared().sourceCount(), onTime, late, clocks);
        this.stepper = new EngineRunner(name, shelf, attachments, definition, station);
        byte[] clock = shelf.at("clock").find();
        if (clock != null) {
            Map<String, byte[]> series = new HashMap<>();
            shelf.at("series")
                    .names()
                    .forEach(id -> series.put(id, shelf.at("series").at(id).get()));
            intake.restore(clock, series);
        }
        configure(definition);
    }

    void receive(Definition current, ReadingBatch batch) {
        if (catchUp(current)) {
            take(batch);
        } else {
            inbox.addLast(batch.toBytes());
        }
    }

    void tick(Definition current) {
        if (catchUp(current) && closeWhile(intake::closingAfterSilence) && intake.amendmentsAreDue()) {
            station.budget().run(this::amend);
        }
    }

    /** Does the work that was put off, and returns whether all of it is done. */
    private boolean catchUp(Definition current) {
        if (inbox.isEmpty()) {
            clocks.advance();
        } else {
            clocks.passOver();
        }
        if (station.budget().isSpent() || !station.budget().spend(() -> stepper.prepare(current))) {
            return false;
        }
        if (!current.equals(definition)) {
            configure(current);
        }
        while (closeWhile(intake::closingAfterReading) && !inbox.isEmpty()) {
            ReadingBatch batch = ReadingBatch.fromBytes(inbox.first());
            inbox.removeFirst();
            station.budget().run(() -> take(batch));
        }
        return inbox.isEmpty() && canWork();
    }

    private void configure(Definition current) {
        definition = current;
        intake.configure(current.panel(), current.declared(name), series -> current.hasLeft(series, name));
        isUnwritten = true;
    }

    private void take(ReadingBatch batch) {
        isUnwritten = true;
        int taken = 0;
        for (ReadingBatch.Entry entry : batch.entries()) {
            Optional<Refusal> refusal = intake.accept(entry.reading(), batch.source());
            if (refusal.isPresent()) {
                station.outputs().reject(rejectFor(refusal.get()), entry.original());
            }
            taken++;
            if (!closeWhile(intake::closingAfterReading)
                    && taken < batch.entries().size()) {
                inbox.addFirst(batch.after(taken).toBytes());
                return;
            }
        }
        if (intake.amendmentsAreDue() && canWork()) {
            station.budget().run(this::amend);
        }
    }

    /** Closes steps, and returns whether the shard can go on working. */
    private boolean closeWhile(Supplier<Optional<CloseReason>> closing) {
        while (canWork()) {
            Optional<CloseReason> why = closing.get();
            if (why.isEmpty()) {
                return true;
            }
            station.budget().run(intake.hasAmendments() ? this::amend : () -> closeStep(why.get()));
        }
        return false;
    }

    private boolean canWork() {
        return stepper.isRunning() && !station.budget().isSpent();
    }

    private void closeStep(CloseReason why) {
        long start = System.nanoTime();
        isUnwritten = true;
        stepper.step(intake.close(why));
        Meters meters = station.shared().meters();
        meters.step.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        meters.closed(why);
    }

    private void amend() {
        stepper.amend(intake.amendments());
    }

    private BadRecordException rejectFor(Refusal refusal) {
        RejectReason reason = refusal.kind() == Refusal.Kind.TOO_OLD ? RejectReason.TOO_OLD : RejectReason.OVER_LIMIT;
        return new BadRecordException(reason, refusal.message(), definition.id().name());
    }

    /** Brings the store up to date with all that is only in memory. */
    void write() {
        stepper.write();
        if (isUnwritten) {
            isUnwritten = false;
            onTime.write();
            late.write();
            shelf.at("clock").put(intake.save(this::writeSeries));
        }
    }

    private void writeSeries(String id, byte[] progress) {
        if (progress.length == 0) {
            shelf.at("series").at(id).remove();
        } else {
            shelf.at("series").at(id).put(progress);
        }
    }

    List<String> attachmentKeys() {
        return stepper.attachmentKeys();
    }

    void close() {
        stepper.close();
    }
}

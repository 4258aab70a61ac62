package faircast.forecaster.shard;

import faircast.core.intake.CloseReason;
import faircast.core.intake.Intake;
import faircast.core.intake.Reading;
import faircast.core.intake.Refusal;
import faircast.forecaster.ingest.RawRecord;
import faircast.forecaster.ingest.ReadingBatch;
import faircast.forecaster.ingest.RejectWriter;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.Meters;
import faircast.forecaster.runtime.WorkBudget;
import faircast.forecaster.store.StoredQueue;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.RejectReason;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One shard: readings go to its {@link Intake}, and the steps that they close to its {@link EngineRunner}.
 *
 * <p>While the engine is being recovered or waits to score a step again, or the task's budget is spent, batches queue in the store. Each reading
 * therefore meets the same closed steps however the work is cut into transactions.
 */
final class Shard {
    private static final Logger LOG = LoggerFactory.getLogger(Shard.class);

    private final ShardId id;
    private final StoredQueue inbox;
    private final StoredIntake stored;
    private final Intake intake;
    private final ShardClocks clocks;
    private final EngineRunner runner;
    private final RejectWriter rejects;
    private final ProgressPublisher progress;
    private final WorkBudget budget;
    private final Meters meters;
    private @Nullable Definition configuredFor;
    private boolean isUnwritten;
    private boolean hasWarnedOfOverwriting;

    Shard(
            ShardId id,
            StoredQueue inbox,
            StoredIntake stored,
            EngineRunner runner,
            RejectWriter rejects,
            ProgressPublisher progress,
            WorkBudget budget,
            Meters meters) {
        this.id = id;
        this.inbox = inbox;
        this.stored = stored;
        this.intake = stored.intake();
        this.clocks = stored.clocks();
        this.runner = runner;
        this.rejects = rejects;
        this.progress = progress;
        this.budget = budget;
        this.meters = meters;
    }

    /** Takes in a batch, now or when its turn comes. */
    void receive(Definition definition, ReadingBatch batch) {
        if (catchUp(definition)) {
            take(batch);
        } else {
            inbox.addLast(batch.bytes());
            progress.changed();
        }
    }

    /** Closes the steps that time-outs close, and applies the changes that have waited long enough. */
    void tick(Definition definition) {
        if (catchUp(definition) && closeDueSteps(intake::closeReasonAfterSilence)) {
            applyDueChanges();
            if (canWork()) {
                budget.run(runner::publishWithheld);
            }
        }
    }

    /** Says what it is waiting for, if that is due. It takes none of the budget, or a backlog would hide its own progress. */
    void publishProgress() {
        if (configuredFor != null && progress.isDue()) {
            progress.publish(configuredFor.panel(), intake.waiting(), !inbox.isEmpty());
        }
    }

    /** Does the work that was put off, and returns whether all of it is done. */
    private boolean catchUp(Definition definition) {
        if (inbox.isEmpty()) {
            clocks.advance();
        } else {
            clocks.advanceWithoutIdling();
        }
        if (!runner.isRunning()) {
            // Configuring also has the intake give the rebuilt engine its known-ahead covariates again.
            configuredFor = null;
        }
        if (budget.isSpent() || !budget.spend(() -> runner.prepare(definition))) {
            return false;
        }
        if (!definition.equals(configuredFor)) {
            configure(definition);
        }
        while (closeDueSteps(intake::closeReasonAfterReading) && !inbox.isEmpty()) {
            ReadingBatch batch = new ReadingBatch(inbox.first());
            inbox.removeFirst();
            budget.run(() -> take(batch));
        }
        return inbox.isEmpty() && canWork();
    }

    private void configure(Definition definition) {
        configuredFor = definition;
        intake.configure(
                definition.panel(), definition.declared(id.name()), series -> definition.hasLeft(series, id.name()));
        isUnwritten = true;
    }

    private void take(ReadingBatch batch) {
        isUnwritten = true;
        int source = batch.header().source();
        BiConsumer<Reading, RawRecord> accept = (reading, record) ->
                intake.accept(reading, source).ifPresent(refusal -> rejects.reject(problemOf(refusal), record));
        while (batch.hasNext()) {
            batch.takeNext(accept);
            if (!closeDueSteps(intake::closeReasonAfterReading) && batch.hasNext()) {
                inbox.addFirst(batch.takeRest());
                return;
            }
        }
        applyDueChanges();
    }

    private void applyDueChanges() {
        if (canWork() && intake.amendmentsAreDue()) {
            budget.run(this::amend);
        }
        if (canWork() && intake.aheadIsDue()) {
            budget.run(() -> runner.reviseAhead(intake.takeAhead()));
        }
    }

    /** Closes steps for as long as the rule gives a reason. Returns false if it had to stop early, with work left. */
    private boolean closeDueSteps(Supplier<Optional<CloseReason>> rule) {
        while (canWork()) {
            Optional<CloseReason> reason = rule.get();
            if (reason.isEmpty()) {
                return true;
            }
            if (intake.hasAmendments()) {
                // Late readings go first, so that the step's forecasts see them.
                budget.run(this::amend);
            } else {
                budget.run(() -> closeStep(reason.get()));
            }
        }
        return false;
    }

    private boolean canWork() {
        return runner.isReady() && !budget.isSpent();
    }

    private void closeStep(CloseReason reason) {
        long start = System.nanoTime();
        isUnwritten = true;
        runner.step(intake.close(reason));
        meters.step.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        meters.closed(reason);
    }

    private void amend() {
        isUnwritten = true;
        runner.amend(intake.takeAmendments());
        if (runner.isReady() && intake.hasAmendments()) {
            runner.amendCovariates(intake.takeLateCovariates());
        }
    }

    private BadRecordException problemOf(Refusal refusal) {
        RejectReason reason = refusal.kind() == Refusal.Kind.TOO_OLD ? RejectReason.TOO_OLD : RejectReason.OVER_LIMIT;
        return new BadRecordException(reason, refusal.message(), id.panel().name());
    }

    /** Brings the store up to date with all that is only in memory. */
    void write() {
        runner.write();
        if (isUnwritten) {
            isUnwritten = false;
            progress.changed();
            stored.write();
            countOverwritten();
        }
    }

    private void countOverwritten() {
        long count = intake.takeOverwritten();
        meters.overwritten.increment((double) count);
        if (count > 0 && !hasWarnedOfOverwriting) {
            hasWarnedOfOverwriting = true;
            LOG.warn(
                    "In {}, readings replace others that have another time in the same interval. If they are stamped a little"
                            + " early, set values.round: nearest. If they are finer than the step, set values.interval.",
                    id);
        }
    }

    List<String> attachmentKeys() {
        return runner.attachmentKeys();
    }

    void close() {
        runner.close();
    }
}

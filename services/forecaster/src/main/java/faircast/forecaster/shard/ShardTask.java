package faircast.forecaster.shard;

import faircast.forecaster.ingest.PendingRecords;
import faircast.forecaster.ingest.ReadingBatch;
import faircast.forecaster.ingest.RejectWriter;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.panels.Definitions;
import faircast.forecaster.runtime.ProcessContext;
import faircast.forecaster.runtime.Sink;
import faircast.forecaster.runtime.Task;
import faircast.forecaster.runtime.TaskContext;
import faircast.forecaster.runtime.WorkBudget;
import faircast.forecaster.store.StorePath;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.RejectReason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The {@code step} node's work on one partition: hands each {@link ReadingBatch} to its {@link Shard}. */
public final class ShardTask implements Task {
    private final Definitions definitions;
    private final LongSupplier wallClock;
    private final WorkBudget budget;
    private final RejectWriter rejects;
    private final PendingRecords awaitingDefinition;
    private final Function<PanelId, PanelShards> openPanel;
    private final Map<PanelId, PanelShards> panels = new LinkedHashMap<>();
    private final Outbox outbox = new Outbox();
    private int turn;

    public ShardTask(TaskContext task, ProcessContext process) {
        this.definitions = process.definitions();
        this.wallClock = process.wallClock();
        this.budget = task.budget();
        this.rejects = new RejectWriter(
                process.codecs().rejects(), task.output(Sink.SHARD_REJECTS), wallClock, process.meters());
        this.awaitingDefinition = new PendingRecords(task.store().at("waiting"));
        StorePath index = task.store().at("index");
        StorePath states = task.store().at("panels");
        ShardFactory factory = new ShardFactory(task, process, rejects, outbox);
        this.openPanel = id -> new PanelShards(
                id,
                index.at(id.name()).at(id.generation()),
                states.at(id.name()).at(id.generation()),
                factory,
                new DeletionCheck(id, process.published(), process.background()),
                budget);
        for (String name : index.names()) {
            index.at(name)
                    .numbers()
                    .forEach(generation -> panels.computeIfAbsent(new PanelId(name, generation), openPanel));
        }
        factory.keepFilesOf(
                panels.values().stream().flatMap(PanelShards::shards).toList());
    }

    @Override
    public void process(byte @Nullable [] key, byte @Nullable [] value) {
        ReadingBatch batch = new ReadingBatch(Objects.requireNonNull(value));
        String panel = batch.header().panel().name();
        if (awaitingDefinition.holds(panel) || !deliver(batch, false)) {
            awaitingDefinition.add(panel, value, wallClock.getAsLong());
        }
    }

    /** Returns false while this process has yet to read the definition that the batch was checked against. */
    private boolean deliver(ReadingBatch batch, boolean isOverdue) {
        ReadingBatch.Header header = batch.header();
        String panel = header.panel().name();
        Optional<Definition> found = definitions.find(panel);
        long generation = found.map(definition -> definition.id().generation()).orElse(Long.MIN_VALUE);
        if (generation == header.panel().generation()
                && (isOverdue || found.orElseThrow().version() >= header.version())) {
            panels.computeIfAbsent(header.panel(), openPanel).receive(found.orElseThrow(), batch);
            return true;
        }
        if (generation <= header.panel().generation() && !isOverdue) {
            return false;
        }
        BadRecordException problem = found.isEmpty() ? definitions.unknown(panel) : madeAgain(panel);
        batch.takeAll((reading, record) -> rejects.reject(problem, record));
        return true;
    }

    private static BadRecordException madeAgain(String panel) {
        return new BadRecordException(
                RejectReason.UNKNOWN_PANEL,
                "the panel \"" + panel + "\" was deleted and made again while this was on its way;"
                        + " run \"faircast rejects resend\" if it is meant for the new one",
                panel);
    }

    @Override
    public void tick() {
        awaitingDefinition.release(
                wallClock.getAsLong(),
                budget,
                (panel, stored, isOverdue) -> deliver(new ReadingBatch(stored), isOverdue));
        // Each panel is first in turn, so that one with a backlog cannot keep the whole budget.
        List<PanelShards> inTurn = new ArrayList<>(panels.values());
        Collections.rotate(inTurn, turn++);
        inTurn.forEach(panel -> panel.tick(definitions));
        panels.values().removeIf(PanelShards::isEmpty);
    }

    @Override
    public void beforeCommit() {
        outbox.flush();
        panels.values().forEach(PanelShards::write);
        budget.renew();
    }

    @Override
    public void close() {
        panels.values().forEach(PanelShards::close);
    }
}

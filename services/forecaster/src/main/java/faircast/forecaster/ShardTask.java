package faircast.forecaster;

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
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/** The shards that are routed to one task, of whichever panels. */
final class ShardTask implements Task {
    private final TaskContext station;
    private final Definitions definitions;
    private final StorePath index;
    private final StorePath states;
    private final PendingRecords waiting;
    private final Map<PanelId, PanelShards> panels = new LinkedHashMap<>();
    private int turn;

    ShardTask(ProcessorContext<byte[], byte[]> context, StorePath shelf, ProcessContext shared) {
        Outputs outputs = new Outputs(context, ForecasterTopology.STEP_REJECTS, shared);
        this.station = new TaskContext(shared, outputs, new WorkBudget(context::commit), context::currentSystemTimeMs);
        this.definitions = shared.definitions();
        this.index = shelf.at("index");
        this.states = shelf.at("panels");
        this.waiting = new PendingRecords(shelf.at("waiting"));
        for (String name : index.names()) {
            index.at(name).numbers().forEach(generation -> shardsOf(new PanelId(name, generation)));
        }
    }

    @Override
    public void process(byte @Nullable [] key, byte @Nullable [] value) {
        ReadingBatch batch = ReadingBatch.fromBytes(Objects.requireNonNull(value));
        String panel = batch.panel().name();
        if (waiting.holds(panel) || !settle(batch, false)) {
            waiting.add(panel, value, station.wallMillis().getAsLong());
        }
    }

    /** Returns false while this process has yet to read the definition that the batch was admitted under. */
    private boolean settle(ReadingBatch batch, boolean isOverdue) {
        String name = batch.panel().name();
        Optional<Definition> found = definitions.find(name);
        long generation = found.map(definition -> definition.id().generation()).orElse(Long.MIN_VALUE);
        if (generation == batch.panel().generation()
                && (isOverdue || found.orElseThrow().version() >= batch.version())) {
            shardsOf(batch.panel()).receive(found.orElseThrow(), batch);
            return true;
        }
        if (generation <= batch.panel().generation() && !isOverdue) {
            return false;
        }
        BadRecordException problem = found.isEmpty()
                ? definitions.unknown(name)
                : new BadRecordException(
                        RejectReason.UNKNOWN_PANEL,
                        "the panel \"" + name + "\" was deleted and made again while this was on its way;"
                                + " run \"faircast rejects resend\" if it is meant for the new one",
                        name);
        batch.entries().forEach(entry -> station.outputs().reject(problem, entry.original()));
        return true;
    }

    private PanelShards shardsOf(PanelId panel) {
        return panels.computeIfAbsent(
                panel,
                id -> new PanelShards(
                        id,
                        index.at(id.name()).at(id.generation()),
                        states.at(id.name()).at(id.generation()),
                        station));
    }

    @Override
    public void tick() {
        waiting.release(
                station.wallMillis().getAsLong(),
                station.budget(),
                (panel, batch, isOverdue) -> settle(ReadingBatch.fromBytes(batch), isOverdue));
        // Each panel is first in turn, so that one with a backlog cannot keep the whole budget.
        List<PanelShards> inTurn = new ArrayList<>(panels.values());
        Collections.rotate(inTurn, turn++);
        inTurn.forEach(PanelShards::tick);
        panels.values().removeIf(PanelShards::isEmpty);
    }

    @Override
    public void beforeCommit() {
        panels.values().forEach(PanelShards::write);
        station.budget().renew();
    }

    @Override
    public void close() {
        panels.values().forEach(PanelShards::close);
    }
}

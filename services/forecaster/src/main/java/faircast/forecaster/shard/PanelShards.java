package faircast.forecaster.shard;

import faircast.forecaster.ingest.ReadingBatch;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.panels.Definitions;
import faircast.forecaster.runtime.WorkBudget;
import faircast.forecaster.store.Attachments;
import faircast.forecaster.store.StorePath;
import faircast.forecaster.store.StoredQueue;
import faircast.kafka.wire.PanelId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** One panel's shards on one task, from their first reading until the panel is deleted. */
final class PanelShards {
    private static final byte[] LISTED = {1};

    private final PanelId id;
    private final StorePath index;
    private final StorePath states;
    private final Attachments attachments;
    private final ShardFactory factory;
    private final DeletionCheck deletion;
    private final WorkBudget budget;
    private final Set<String> names;
    private final Map<String, Shard> running = new HashMap<>();
    /** The inbox of each shard whose state cannot be read. Nothing else of it is touched. */
    private final Map<String, StoredQueue> unreadable = new HashMap<>();

    /** The index lists the shards' names apart from their state, so that a restart finds them without reading it. */
    PanelShards(
            PanelId id,
            StorePath index,
            StorePath path,
            ShardFactory factory,
            DeletionCheck deletion,
            WorkBudget budget) {
        this.id = id;
        this.index = index;
        this.states = path.at("shards");
        this.attachments = new Attachments(path.at("attachments"));
        this.factory = factory;
        this.deletion = deletion;
        this.budget = budget;
        this.names = new TreeSet<>(index.names());
    }

    void receive(Definition definition, ReadingBatch batch) {
        String shard = batch.header().shard();
        if (names.add(shard)) {
            index.at(shard).put(LISTED);
        }
        shard(shard, definition)
                .ifPresentOrElse(
                        open -> open.receive(definition, batch),
                        () -> Objects.requireNonNull(unreadable.get(shard)).addLast(batch.bytes()));
    }

    void tick(Definitions definitions) {
        Optional<Definition> current = definitions.find(id.name());
        if (current.isPresent() && current.get().id().equals(id)) {
            deletion.reset();
            for (String name : names) {
                if (!budget.isSpent()) {
                    shard(name, current.get()).ifPresent(open -> open.tick(current.get()));
                }
            }
            running.values().forEach(Shard::publishProgress);
        } else if (definitions.problem(id.name()).isEmpty() && deletion.isConfirmed()) {
            erase();
        }
    }

    private Optional<Shard> shard(String name, Definition definition) {
        if (!running.containsKey(name) && !unreadable.containsKey(name)) {
            long start = System.nanoTime();
            factory.open(new ShardId(id, name), states.at(name), attachments, definition)
                    .ifPresentOrElse(
                            shard -> running.put(name, shard),
                            () -> unreadable.put(name, ShardFactory.inbox(states.at(name))));
            budget.charge(System.nanoTime() - start);
        }
        return Optional.ofNullable(running.get(name));
    }

    private void erase() {
        close();
        for (String name : List.copyOf(names)) {
            if (!budget.isSpent()) {
                budget.run(() -> factory.erase(new ShardId(id, name), states.at(name)));
                index.at(name).remove();
                names.remove(name);
            }
        }
        attachments.retain(Set.of());
    }

    Stream<ShardId> shards() {
        return names.stream().map(name -> new ShardId(id, name));
    }

    boolean isEmpty() {
        return names.isEmpty();
    }

    void write() {
        running.values().forEach(Shard::write);
        if (attachments.mayHaveSpares() && running.size() == names.size()) {
            Set<String> used = new HashSet<>();
            running.values().forEach(shard -> used.addAll(shard.attachmentKeys()));
            attachments.retain(used);
        }
    }

    void close() {
        running.values().forEach(Shard::close);
        running.clear();
        unreadable.clear();
    }
}

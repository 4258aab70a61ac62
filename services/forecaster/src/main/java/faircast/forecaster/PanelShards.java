package faircast.forecaster;

import faircast.forecaster.store.Attachments;
import faircast.forecaster.store.StorePath;
import faircast.kafka.wire.PanelId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One panel's shards on one task, from their first reading until the panel is deleted. */
final class PanelShards {
    private static final byte[] LISTED = {1};

    private final PanelId id;
    private final StorePath index;
    private final StorePath states;
    private final TaskContext station;
    private final Attachments attachments;
    private final Set<String> names;
    private final Map<String, Shard> running = new HashMap<>();
    private @Nullable CompletableFuture<Boolean> isDeleted;

    PanelShards(PanelId id, StorePath index, StorePath shelf, TaskContext station) {
        this.id = id;
        this.index = index;
        this.states = shelf.at("shards");
        this.station = station;
        this.attachments = new Attachments(shelf.at("attachments"));
        this.names = new TreeSet<>(index.names());
    }

    void receive(Definition definition, ReadingBatch batch) {
        if (names.add(batch.shard())) {
            index.at(batch.shard()).put(LISTED);
        }
        shard(batch.shard(), definition).receive(definition, batch);
    }

    void tick() {
        Optional<Definition> current = station.shared().definitions().find(id.name());
        if (current.isPresent() && current.get().id().equals(id)) {
            isDeleted = null;
            for (String name : names) {
                if (!station.budget().isSpent()) {
                    shard(name, current.get()).tick(current.get());
                }
            }
        } else if (station.shared().definitions().problem(id.name()).isEmpty() && confirmDeleted()) {
            erase();
        }
    }

    private Shard shard(String name, Definition definition) {
        Shard shard = running.get(name);
        if (shard == null) {
            long start = System.nanoTime();
            shard = new Shard(name, states.at(name), attachments, definition, station);
            running.put(name, shard);
            station.budget().charge(System.nanoTime() - start);
        }
        return shard;
    }

    /** This process may just be behind in reading the panels, so state is freed only once it has caught up. */
    private boolean confirmDeleted() {
        if (isDeleted == null) {
            Published published = station.shared().published();
            isDeleted = station.shared()
                    .background()
                    .run(() -> {
                        published.catchUp();
                        return published
                                .panel(id.name())
                                .map(panel -> !panel.id().equals(id))
                                .orElseGet(() -> published.problem(id.name()).isEmpty());
                    })
                    .exceptionally(unreachable -> false);
        }
        boolean confirmed = isDeleted.getNow(false);
        if (isDeleted.isDone() && !confirmed) {
            isDeleted = null;
        }
        return confirmed;
    }

    private void erase() {
        close();
        for (String name : List.copyOf(names)) {
            if (!station.budget().isSpent()) {
                station.budget().run(() -> {
                    new StoredFrames(id, name, states.at(name), station.outputs()).removeBefore(Long.MAX_VALUE);
                    states.at(name).clear();
                    index.at(name).remove();
                });
                names.remove(name);
            }
        }
        attachments.retain(Set.of());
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
    }
}

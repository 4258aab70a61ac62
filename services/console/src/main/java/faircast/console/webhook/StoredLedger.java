package faircast.console.webhook;

import faircast.console.live.AlertEvent;
import faircast.console.webhook.ledger.Firing;
import faircast.console.webhook.ledger.FiringFormat;
import faircast.console.webhook.ledger.Ledger;
import faircast.kafka.triage.AlertLog;
import faircast.kafka.triage.RouteLease;
import faircast.kafka.triage.RouteStore;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;

/**
 * Keeps a route's ledger, and its place in the alerts topic, across restarts.
 *
 * <p>With the triage topic, the ledger is stored and the place follows it. Without the topic, and in release 1.0, the
 * place moves only when all before it has been posted; the receiver then knows of what was firing there. A note on
 * the committed offsets says which of these ways they were written in.
 */
final class StoredLedger {
    private static final String STORED = "stored";
    private static final String POSTED_SINCE = "posted-since=";

    private final RouteLease lease;
    private final AlertLog log;
    private final Optional<RouteStore> store;
    private final Ledger ledger;
    private Map<TopicPartition, Long> place = Map.of();
    private String note = STORED;

    private record Posted(AlertEvent alert, long offset) {}

    StoredLedger(RouteLease lease, AlertLog log, Optional<RouteStore> store) {
        this.lease = lease;
        this.log = log;
        this.store = store;
        this.ledger = new Ledger(store.map(RouteStore::load).orElse(List.of()).stream()
                .map(FiringFormat::fromBytes)
                .toList());
    }

    Ledger ledger() {
        return ledger;
    }

    /**
     * Brings the ledger up to the route's place. A route that is new starts at {@code since}.
     *
     * @return the firings that the receiver knows of, and that were not stored
     */
    List<Firing> resume(Intake intake, Instant since) {
        Map<TopicPartition, Long> start = new HashMap<>(log.offsetsAt(since));
        Map<Integer, Long> postedSince = new HashMap<>();
        lease.committed(log.partitions()).forEach((partition, offset) -> {
            start.put(partition, offset.offset());
            postedSince(offset.metadata()).ifPresent(time -> postedSince.put(partition.partition(), time));
        });
        List<Firing> adopted = readUpTo(start, intake, postedSince).stream()
                .flatMap(posted -> ledger.fire(posted.alert(), posted.offset(), Firing.Stage.TOLD).stream())
                .toList();

        long began = postedSince.values().stream().min(Long::compare).orElse(since.toEpochMilli());
        note = store.isPresent() ? STORED : POSTED_SINCE + began;
        // At once, or a restart before the first alert would lose a new route's place.
        write();
        commit();
        return adopted;
    }

    /** Returns once the broker has every change to the ledger. */
    void write() {
        ledger.drain(
                firing -> store.ifPresent(
                        kept -> kept.put(firing.alert().panelId(), firing.key(), FiringFormat.toBytes(firing))),
                firing -> store.ifPresent(kept -> kept.remove(firing.alert().panelId(), firing.key())));
        store.ifPresent(RouteStore::flush);
    }

    /** Saves what has been read, before anything is posted of it. */
    void save() {
        write();
        if (store.isPresent()) {
            commit();
        }
    }

    /** To be called when the receiver has been told all that there is to tell. */
    void saveAllPosted() {
        write();
        if (store.isPresent() || ledger.firings().stream().noneMatch(firing -> firing.stage() == Firing.Stage.HELD)) {
            commit();
        }
    }

    private void commit() {
        Map<TopicPartition, Long> positions = log.positions();
        if (!positions.equals(place)) {
            lease.commit(positions, note);
            place = positions;
        }
    }

    /** Returns what was firing at the route's place, in those partitions where that means that it was posted. */
    private Collection<Posted> readUpTo(
            Map<TopicPartition, Long> start, Intake intake, Map<Integer, Long> postedSince) {
        Map<Integer, Long> limits = new HashMap<>();
        start.forEach((partition, offset) -> limits.put(partition.partition(), offset));
        Map<String, Posted> posted = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        log.readToEnd(record -> {
            seen.add(record.key());
            if (record.offset() < limits.getOrDefault(record.partition(), 0L)) {
                posted.remove(record.key());
                intake.acceptEarlier(record)
                        .filter(unused ->
                                record.timestamp() >= postedSince.getOrDefault(record.partition(), Long.MAX_VALUE))
                        .ifPresent(alert -> posted.put(record.key(), new Posted(alert, record.offset())));
            }
        });
        log.seek(start);
        // Compaction takes a key away altogether, some time after its tombstone.
        List.copyOf(ledger.firings()).stream()
                .filter(firing ->
                        !firing.isOver() && !seen.contains(firing.alert().key()))
                .forEach(firing -> intake.endUnseen(firing, Instant.now()));
        return posted.values();
    }

    /** Release 1.0 wrote no note, and posted every resolution. */
    private static Optional<Long> postedSince(String note) {
        if (note.equals(STORED)) {
            return Optional.empty();
        }
        return Optional.of(
                note.matches(POSTED_SINCE + "\\d{1,18}") ? Long.parseLong(note.substring(POSTED_SINCE.length())) : 0);
    }
}

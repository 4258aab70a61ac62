package faircast.console.live;

import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.panels.Panels;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The alerts that are firing, and the newest events, numbered from 1 in the order in which this process read them. */
public final class Alerts implements Follower.View {
    /** From the most severe. */
    public static final List<String> SEVERITIES = List.of("critical", "warning", "info");

    /** The most severe first; then those about a panel or a group before those about a series; then the newest. */
    public static final Comparator<AlertEvent> BY_URGENCY = Comparator.<AlertEvent>comparingInt(
                    event -> SEVERITIES.indexOf(event.severity()))
            .thenComparing(event -> event.series() != null)
            .thenComparing(AlertEvent::publishedAt, Comparator.reverseOrder())
            .thenComparing(AlertEvent::id);

    private static final int KEPT = 5_000;

    private final AvroCodec<faircast.Alert> codec;
    private final Panels panels;
    private final PerPanel<Map<String, AlertEvent>> firing = new PerPanel<>(ConcurrentHashMap::new);
    private final Deque<AlertEvent> recent = new ArrayDeque<>();
    private long newest;

    /** Some events, and the number of the newest event when they were collected. */
    public record Batch(List<AlertEvent> events, long newest) {}

    public Alerts(Wire wire, Panels panels) {
        this.codec = wire.codec(Topic.ALERTS, faircast.Alert.class);
        this.panels = panels;
    }

    @Override
    public void accept(Received record) {
        byte[] value = record.value();
        if (value != null) {
            add(AlertEvent.of(codec.decode(value), record, panels));
        } else {
            forget(record.key());
        }
    }

    /** By id. */
    public Map<String, AlertEvent> firing(PanelId panel) {
        return Collections.unmodifiableMap(firing.of(panel));
    }

    /** Those of every panel that is in effect. */
    public synchronized Batch firing() {
        return new Batch(
                panels.all().stream()
                        .flatMap(defined -> firing.of(defined.id()).values().stream())
                        .toList(),
                newest);
    }

    /** The kept events of alerts resolving. */
    public synchronized List<AlertEvent> resolved() {
        return recent.stream().filter(event -> !event.fires()).toList();
    }

    /**
     * The events after a number, waiting up to {@code wait} for the first. Absent if some of them are no longer kept.
     */
    public synchronized Optional<Batch> after(long number, Duration wait) throws InterruptedException {
        long deadline = System.nanoTime() + wait.toNanos();
        while (number == newest && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        long missed = newest - number;
        return missed < 0 || missed > recent.size()
                ? Optional.empty()
                : Optional.of(
                        new Batch(recent.stream().skip(recent.size() - missed).toList(), newest));
    }

    /** Removing a name from this set forgets its panel. */
    Set<String> names() {
        return firing.names();
    }

    /** Compaction may have left only the tombstone that follows a resolved alert. */
    private synchronized void forget(String key) {
        String panel = PanelId.nameIn(key);
        panels.find(panel)
                .filter(unused -> key.startsWith(panel + "/"))
                .ifPresent(defined -> firing.of(defined.id()).remove(key.substring(panel.length() + 1)));
    }

    private synchronized void add(AlertEvent event) {
        if (event.fires()) {
            firing.claim(event.panelId()).put(event.id(), event);
        } else {
            firing.of(event.panelId()).remove(event.id());
        }
        recent.addLast(event);
        if (recent.size() > KEPT) {
            recent.removeFirst();
        }
        newest++;
        notifyAll();
    }
}

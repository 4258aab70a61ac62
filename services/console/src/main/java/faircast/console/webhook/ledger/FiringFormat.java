package faircast.console.webhook.ledger;

import faircast.console.live.AlertEvent;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A firing as it is stored. It holds its events whole, as the alerts topic may lose them to compaction. */
public final class FiringFormat {
    private static final int FORMAT = 1;

    private FiringFormat() {}

    public static byte[] toBytes(Firing firing) {
        StateWriter out = new StateWriter(FORMAT);
        out.writeText(firing.key());
        write(firing.alert(), out);
        out.writeLong(firing.offset());
        out.writeBoolean(firing.isOver());
        firing.resolution().ifPresent(event -> write(event, out));
        out.writeText(firing.stage().name());
        out.writeText(firing.incident());
        return out.toBytes();
    }

    public static Firing fromBytes(byte[] bytes) {
        StateReader in = new StateReader("a route's record of an alert", bytes, FORMAT);
        return new Firing(
                in.readText(),
                read(in),
                in.readLong(),
                in.readBoolean() ? Optional.of(read(in)) : Optional.empty(),
                Firing.Stage.valueOf(in.readText()),
                in.readText());
    }

    private static void write(AlertEvent event, StateWriter out) {
        out.writeText(event.panel());
        out.writeLong(event.generation());
        List.of(event.id(), event.kind(), event.status(), event.severity()).forEach(out::writeText);
        out.writeTexts(Stream.ofNullable(event.series()).toList());
        out.writeTexts(Stream.ofNullable(event.group()).toList());
        out.writeText(event.firedAt());
        out.writeText(event.time());
        out.writeLong(event.publishedAt().toEpochMilli());
        out.writeText(event.message());
        out.writeTexts(List.copyOf(event.evidence().keySet()));
        event.evidence().values().forEach(out::writeDouble);
    }

    private static AlertEvent read(StateReader in) {
        return new AlertEvent(
                in.readText(),
                in.readLong(),
                in.readText(),
                in.readText(),
                in.readText(),
                in.readText(),
                in.readTexts().stream().findFirst().orElse(null),
                in.readTexts().stream().findFirst().orElse(null),
                in.readText(),
                in.readText(),
                Instant.ofEpochMilli(in.readLong()),
                in.readText(),
                readEvidence(in));
    }

    private static SortedMap<String, Double> readEvidence(StateReader in) {
        SortedMap<String, Double> evidence = new TreeMap<>();
        in.readTexts().forEach(name -> evidence.put(name, in.readDouble()));
        return evidence;
    }
}

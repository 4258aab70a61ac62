package faircast.cli;

import faircast.console.live.AlertEvent;
import faircast.console.triage.Marks;
import faircast.kafka.triage.Mute;
import faircast.tables.output.Columns;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code faircast alert} prints. */
final class AlertTables {
    private AlertTables() {}

    static Columns ofAlerts(List<AlertEvent> firing, Marks marks) {
        Columns table = new Columns("PANEL", "ID", "SEVERITY", "FIRED", "STATE", "MESSAGE");
        firing.forEach(alert -> table.add(
                alert.panel(), alert.id(), alert.severity(), alert.firedAt(), stateOf(alert, marks), alert.message()));
        return table;
    }

    static Columns ofMutes(List<Mute> mutes) {
        Columns table = new Columns("PANEL", "MUTE", "OF", "UNTIL", "BY", "REASON");
        mutes.forEach(mute -> table.add(
                mute.panel().name(), mute.id(), mute.scope().describe(), until(mute), mute.by(), mute.reason()));
        return table;
    }

    static Instant until(Mute mute) {
        return mute.until().truncatedTo(ChronoUnit.SECONDS);
    }

    private static String stateOf(AlertEvent alert, Marks marks) {
        String state = Stream.concat(
                        marks.acknowledgementOf(alert).map(given -> "acknowledged by " + given.by()).stream(),
                        marks.muteOf(alert).map(mute -> "muted (" + mute.id() + ")").stream())
                .collect(Collectors.joining(", "));
        return state.isEmpty() ? "firing" : state;
    }
}

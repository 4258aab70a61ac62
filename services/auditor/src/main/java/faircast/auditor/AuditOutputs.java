package faircast.auditor;

import faircast.fairness.alerts.Alert;
import faircast.kafka.audit.AlertCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Where one task's reports and alerts go. */
record AuditOutputs(ProcessorContext<String, byte[]> context, AlertCodec alerts, String alertSink) {
    /** Series come and go without end, so a resolved alert about one is followed by a tombstone, which frees its key. */
    Consumer<Alert> alertsOf(PanelId panel) {
        return alert -> {
            Keyed record = alerts.encode(panel, alert);
            send(alertSink, record);
            if (alert.status() == Alert.Status.RESOLVED && alert.series().isPresent()) {
                send(alertSink, Keyed.tombstone(record.key()));
            }
        };
    }

    void send(String sink, Keyed record) {
        context.forward(new Record<>(record.key(), record.value(), now()), sink);
    }

    long now() {
        return context.currentSystemTimeMs();
    }
}

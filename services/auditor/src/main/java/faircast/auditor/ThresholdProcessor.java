package faircast.auditor;

import faircast.core.panel.Levels;
import faircast.fairness.alerts.ThresholdAlerts;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.PublishedForecast;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Judges forecasts against threshold rules. A series' forecasts share a partition, so nothing is repartitioned. */
final class ThresholdProcessor implements Processor<String, byte[], String, byte[]> {
    static final String STORE = "thresholds";
    static final String ALERT_SINK = "write-threshold-alerts";

    private static final Logger LOG = LoggerFactory.getLogger(ThresholdProcessor.class);
    private static final Duration TICK = Duration.ofSeconds(1);

    private final PanelSource panels;
    private final Codecs codecs;
    private @Nullable PanelStates<ThresholdAlerts> states;

    ThresholdProcessor(PanelSource panels, Codecs codecs) {
        this.panels = panels;
        this.codecs = codecs;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        AuditOutputs outputs = new AuditOutputs(context, codecs.alerts(), ALERT_SINK);
        PanelStates<ThresholdAlerts> opened =
                new PanelStates<>(context.getStateStore(STORE), panels, outputs, (defined, store) -> {
                    ThresholdAlerts alerts = new ThresholdAlerts(
                            defined.panel(), defined.catalog(), store, outputs.alertsOf(defined.id()));
                    alerts.followSettings(outputs.now());
                    return alerts;
                });
        states = opened;
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, unused -> opened.sweep());
    }

    @Override
    public void process(Record<String, byte[]> record) {
        if (record.key() == null) {
            return;
        }
        // The panel is read from the key, so that the forecasts of a panel without rules are never decoded.
        String panel = PanelId.nameIn(record.key());
        Optional<ThresholdAlerts> current = panels.find(panel)
                .flatMap(defined -> Objects.requireNonNull(states).of(defined.id()));
        if (record.value() == null) {
            current.ifPresent(alerts -> alerts.forget(record.key().substring(panel.length() + 1), record.timestamp()));
        } else if (current.map(ThresholdAlerts::hasRules).orElse(true)) {
            judge(record);
        }
    }

    private void judge(Record<String, byte[]> record) {
        try {
            PublishedForecast published = codecs.forecasts().decode(record.value());
            Levels levels = Levels.of(Arrays.stream(published.levels()).boxed().toList());
            if (levels.median() < 0) {
                throw new IllegalArgumentException("it has no median");
            }
            Objects.requireNonNull(states)
                    .of(published.panel())
                    .ifPresent(alerts -> alerts.judge(published.forecast(), levels));
        } catch (BadRecordException | IllegalArgumentException e) {
            LOG.warn("Skipped a record of the forecasts topic with the key {}: {}", record.key(), e.getMessage());
        }
    }
}

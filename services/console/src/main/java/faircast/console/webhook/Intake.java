package faircast.console.webhook;

import faircast.console.live.AlertEvent;
import faircast.console.live.TopicViews;
import faircast.console.webhook.ledger.Firing;
import faircast.console.webhook.ledger.HistoryGate;
import faircast.console.webhook.ledger.Ledger;
import faircast.kafka.cluster.Received;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Topic;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Enters the records of the alerts topic in a route's ledger, and leaves history out. */
final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

    private final Route route;
    private final TopicViews views;
    private final Ledger ledger;
    private final AvroCodec<faircast.Alert> codec;
    private final HistoryGate gate;
    private int passedOver;

    Intake(Route route, TopicViews views, Ledger ledger) {
        this.route = route;
        this.views = views;
        this.ledger = ledger;
        this.codec = views.wire().codec(Topic.ALERTS, faircast.Alert.class);
        this.gate = new HistoryGate(
                id -> views.panel(id).map(defined -> defined.panel().grid()),
                () -> views.lags().byRole().values().stream().anyMatch(lag -> lag > 0));
    }

    void accept(Received record) {
        Optional<AlertEvent> event = decode(record);
        event.ifPresent(read -> gate.saw(read, Instant.now()));
        end(record, event);
        event.filter(read -> read.fires() && route.wants(read))
                .ifPresent(firing -> ledger.fire(firing, record.offset(), Firing.Stage.HELD));
    }

    /**
     * Takes a record from before the route's place. It begins nothing, but may end a firing whose resolution the route
     * has skipped, as it does when the broker has forgotten its place.
     *
     * @return the firing that the record holds, if the route wants it
     */
    Optional<AlertEvent> acceptEarlier(Received record) {
        Optional<AlertEvent> event = decode(record);
        end(record, event);
        return event.filter(read -> read.fires() && route.wants(read));
    }

    /** Ends a firing of which the topic has no resolution any more. */
    void endUnseen(Firing firing, Instant at) {
        boolean isDeleted = views.panel(firing.alert().panelId()).isEmpty();
        end(firing, firing.alert().endedAt(at, isDeleted ? "The panel was deleted." : "It is no longer firing."));
    }

    void watchPanels(Instant now) {
        for (DefinedPanel defined : views.panels().all()) {
            views.progress(defined.id())
                    .ifPresent(progress -> gate.sawStep(defined.id(), progress.newestStep(), progress.closedAt(), now));
        }
    }

    /** Lets the held firings go that have turned out to be news. */
    void release(Instant now) {
        gate.released(ledger.firings(), now).forEach(ledger::release);
        if (passedOver > 0 && !gate.isAnyLoading(now)) {
            LOG.info("Alerts that were history, and so were not posted on {}: {}", route, passedOver);
            passedOver = 0;
        }
    }

    private void end(Received record, Optional<AlertEvent> event) {
        ledger.endedBy(record.key(), record.offset())
                .ifPresent(firing -> event.filter(read -> !read.fires())
                        .ifPresentOrElse(
                                resolution -> end(firing, resolution),
                                () -> endUnseen(firing, Instant.ofEpochMilli(record.timestamp()))));
    }

    private void end(Firing firing, AlertEvent resolution) {
        if (gate.wasHistory(firing, resolution, Instant.now())) {
            ledger.remove(firing);
            passedOver++;
        } else {
            ledger.resolve(firing, resolution);
        }
    }

    private Optional<AlertEvent> decode(Received record) {
        try {
            return Optional.ofNullable(record.value())
                    .map(value -> AlertEvent.of(codec.decode(value), record, views.panels()));
        } catch (BadRecordException e) {
            LOG.warn("An alert is passed over on {}: {}", route, e.getMessage());
            return Optional.empty();
        }
    }
}

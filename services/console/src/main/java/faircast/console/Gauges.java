package faircast.console;

import faircast.console.live.AlertEvent;
import faircast.console.live.AlertFilter;
import faircast.console.live.PanelProgress;
import faircast.console.live.TopicViews;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.progress.PanelWaits;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The metrics that are derived from the console's views of the topics. They are rebuilt before each scrape, so those of
 * a deleted panel disappear.
 */
final class Gauges {
    private final TopicViews views;
    private final Map<MultiGauge, Supplier<Stream<MultiGauge.Row<?>>>> gauges = new HashMap<>();
    private final MeterRegistry meters;

    Gauges(TopicViews views, MeterRegistry meters) {
        this.views = views;
        this.meters = meters;
        add(
                "alerts.firing",
                "Alerts that are firing",
                () -> views.panels().all().stream().flatMap(this::firing));
        add(
                "lag.records",
                "Records that a topology has yet to commit",
                () -> views.lags().byRole().entrySet().stream()
                        .map(lag -> MultiGauge.Row.of(Tags.of("role", lag.getKey()), lag.getValue())));
        perPanel(
                "panel.quiet.seconds",
                "Since the panel last closed a step",
                defined -> views.progress(defined.id())
                        .map(progress -> progress.quietAt(Instant.now()).toSeconds()));
        perPanel(
                "panel.late.after.seconds",
                "How long the panel may be quiet before it is late",
                defined -> Optional.of(PanelProgress.lateAfter(defined.panel()).toSeconds()));
        perPanel(
                "panel.error.parity.tolerance",
                "How far above the other one of two groups' losses may be",
                defined -> TopicViews.auditOf(defined.panel()).alerts().errorParity());
        perPanel(
                "panel.coverage.parity.tolerance",
                "How far coverage may be from what is promised",
                defined -> TopicViews.auditOf(defined.panel()).alerts().coverageParity());
        addModels();
        addWaits();
        addBacklogs();
    }

    private void addModels() {
        perPanel(
                "model.version",
                "Of the trained model that serves; 0 for none",
                defined -> Optional.of(firstServing(defined)
                        .map(stored -> stored.file().card().version())
                        .orElse(0)));
        perPanel(
                "model.age.seconds",
                "Since the serving model was published",
                defined -> firstServing(defined)
                        .map(stored ->
                                Duration.between(stored.at(), Instant.now()).toSeconds()));
        perPanel(
                "model.age.steps",
                "Since the last step that the serving model saw",
                defined -> firstServing(defined)
                        .flatMap(stored -> views.progress(defined.id())
                                .map(progress -> progress.newestStep()
                                        - stored.file().card().lastStep())));
    }

    private void addWaits() {
        add(
                "waiting.records",
                "Observations that have been read, and wait",
                () -> Stream.of(
                        MultiGauge.Row.of(
                                Tags.of("for", "registry"), views.waiting().awaitingRegistry()),
                        MultiGauge.Row.of(
                                Tags.of("for", "panel"),
                                views.waiting().awaitingPanel().values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum())));
        ofWaits(
                "panel.open.step.timestamp.seconds",
                "The time of the oldest open step",
                waits -> waits.open().map(open -> open.time().getEpochSecond()));
        ofWaits(
                "panel.open.owing.series",
                "Series that have not reported it",
                waits -> Optional.of(
                        waits.open().map(open -> open.live() - open.reported()).orElse(0)));
        ofWaits(
                "panel.open.closes.in.seconds",
                "Until it closes, if nothing more comes",
                waits -> waits.open()
                        .flatMap(PanelWaits.Open::closesAt)
                        .map(at ->
                                Math.max(0, Duration.between(Instant.now(), at).toSeconds())));
    }

    private void addBacklogs() {
        ofWaits(
                "panel.backlog.steps",
                "Steps that have come, and are yet to be forecast",
                waits -> Optional.of(
                        waits.backlog().flatMap(PanelWaits.Backlog::steps).orElse(0L)));
        ofWaits(
                "panel.future.series",
                "Series with readings for steps that have not begun",
                waits -> Optional.of(
                        waits.future().map(PanelWaits.Future::seriesCount).orElse(0)));
        ofWaits(
                "source.lag.records",
                "Unread records of the panel's source",
                waits -> waits.source().flatMap(PanelWaits.Reading::lag));
        ofWaits(
                "source.stopped",
                "1 while the source cannot be read, or gives only rejects",
                waits -> Optional.of(
                        waits.source().filter(PanelWaits.Reading::isStuck).isPresent() ? 1 : 0));
        perPanel(
                "panel.stale.series",
                "Series whose forecast the rest of the panel has left behind",
                defined -> Optional.of(views.snapshot(defined).staleCount()));
    }

    private void ofWaits(String name, String description, Function<PanelWaits, Optional<? extends Number>> figure) {
        perPanel(name, description, defined -> figure.apply(views.waits(defined)));
    }

    /** These gauges have one row for a panel. The API has every member's figures. */
    private Optional<ModelVersions.Stored> firstServing(DefinedPanel defined) {
        return views.serving(defined).stream().findFirst();
    }

    synchronized void refresh() {
        gauges.forEach((gauge, rows) -> gauge.register(rows.get().toList(), true));
    }

    private void add(String name, String description, Supplier<Stream<MultiGauge.Row<?>>> rows) {
        gauges.put(
                MultiGauge.builder("faircast." + name).description(description).register(meters), rows);
    }

    private void perPanel(String name, String description, Function<DefinedPanel, Optional<? extends Number>> figure) {
        add(
                name,
                description,
                () -> views.panels().all().stream()
                        .flatMap(defined -> figure.apply(defined).stream()
                                .map(value -> MultiGauge.Row.of(
                                        Tags.of("panel", defined.id().name()), value))));
    }

    /** Every panel has a row of 0, so that a quiet panel can be told from one that is not scraped. */
    private Stream<MultiGauge.Row<?>> firing(DefinedPanel defined) {
        Map<Tags, Long> counts = new HashMap<>();
        Tags panel = Tags.of("panel", defined.id().name());
        AlertFilter.KINDS.forEach(kind -> counts.put(panel.and("kind", kind, "severity", "warning", "group", ""), 0L));
        for (AlertEvent event : views.alerts().firing(defined.id()).values()) {
            // A group may be a single series, so to keep labels few, only the alerts about a whole group are labelled
            // with it.
            String group = event.series() == null ? Objects.requireNonNullElse(event.group(), "") : "";
            counts.merge(panel.and("kind", event.kind(), "severity", event.severity(), "group", group), 1L, Long::sum);
        }
        return counts.entrySet().stream().map(count -> MultiGauge.Row.of(count.getKey(), count.getValue()));
    }
}

package faircast.cli;

import faircast.core.model.Forecast;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Received;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Tells what the demo's output topics hold: a forecast now and then, each fit and change of model, and every alert. */
final class DemoNarrator implements AutoCloseable {
    private static final Duration BETWEEN_FORECASTS = Duration.ofSeconds(8);

    private final PrintWriter out;
    private final TopicReader reader;
    private final PublishedModels models;
    private final Map<ModelId, Long> lastTold = new HashMap<>();
    private final ForecastCodec forecasts;
    private final AvroCodec<faircast.Alert> alerts;
    private final Map<String, Watched> watched = new HashMap<>();
    private final long start = System.nanoTime();

    /** The one series of a panel whose forecasts are shown. */
    private static final class Watched {
        private final PanelId id;
        private final Panel panel;
        private int modelVersion;
        private long origin = Long.MIN_VALUE;
        private long nextShown = System.nanoTime();

        Watched(DefinedPanel defined) {
            this.id = defined.id();
            this.panel = defined.panel();
        }
    }

    DemoNarrator(Cluster cluster, PrintWriter out) {
        this.out = out;
        this.forecasts = new ForecastCodec(cluster.wire());
        this.alerts = cluster.wire().codec(Topic.ALERTS, faircast.Alert.class);
        this.reader = new TopicReader(cluster, Topic.FORECASTS, Topic.ALERTS);
        this.models = PublishedModels.follow(cluster);
    }

    void watch(DefinedPanel defined, String series) {
        watched.put(ForecastCodec.key(defined.id().name(), series), new Watched(defined));
    }

    /** Tells what has come, waiting a moment if nothing has. */
    void listen() {
        List<Received> records = reader.poll();
        watched.values().forEach(this::tellDecisions);
        for (Received record : records) {
            byte[] value = record.value();
            Watched series = watched.get(record.key());
            if (value != null && record.topic() == Topic.ALERTS) {
                tell(alerts.decode(value));
            } else if (value != null && series != null) {
                tell(series, forecasts.decode(value).forecast());
            }
        }
    }

    /** Whether a panel's forecasts have come as far as a step. */
    boolean hasHeard(Panel panel, long step) {
        return watched.values().stream().anyMatch(series -> series.panel.equals(panel) && series.origin >= step);
    }

    void say(String kind, String text) {
        long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
        out.printf(Locale.ROOT, "%d:%02d  %-8s  %s%n", seconds / 60, seconds % 60, kind, text);
    }

    @Override
    public void close() {
        reader.close();
        models.close();
    }

    private void tellDecisions(Watched series) {
        models.of(series.id)
                .versions()
                .forEach((model, versions) -> versions.decisions()
                        .tailMap(lastTold.getOrDefault(model, 0L), false)
                        .forEach((number, decided) -> {
                            lastTold.put(model, number);
                            say(
                                    "trainer",
                                    series.id.name() + ": " + decided.decision().describe(series.panel.grid()));
                        }));
    }

    private void tell(faircast.Alert alert) {
        boolean firing = alert.getStatus().toString().equalsIgnoreCase("firing");
        say(firing ? "ALERT" : "RESOLVED", alert.getPanel() + " " + alert.getId() + ": " + alert.getMessage());
    }

    private void tell(Watched series, Forecast forecast) {
        Panel panel = series.panel;
        series.origin = forecast.origin();
        if (forecast.modelVersion() != series.modelVersion) {
            series.modelVersion = forecast.modelVersion();
            say(
                    "MODEL",
                    panel.name() + ": a trained model has taken over (" + forecast.model() + ", version "
                            + forecast.modelVersion() + ")");
        } else if (System.nanoTime() - series.nextShown < 0) {
            return;
        }
        series.nextShown = System.nanoTime() + BETWEEN_FORECASTS.toNanos();
        Levels levels = panel.levels();
        say(
                "forecast",
                String.format(
                        Locale.ROOT,
                        "%s %s for %s: %.0f (80%% between %.0f and %.0f), by %s",
                        panel.name(),
                        forecast.series(),
                        panel.grid().format(forecast.origin() + 1),
                        forecast.at(1, levels.median()),
                        forecast.at(1, levels.indexOf(0.1)),
                        forecast.at(1, levels.indexOf(0.9)),
                        forecast.model()));
    }
}

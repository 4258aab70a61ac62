package faircast.console;

import faircast.console.api.Api;
import faircast.console.live.TopicViews;
import faircast.console.port.HttpServer;
import faircast.console.webhook.Target;
import faircast.console.webhook.Webhook;
import faircast.core.model.Models;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The console's role: it reads the topics, shows them on the process's port, and posts alerts to a webhook. */
public final class Console implements Service {
    private final TopicViews views;
    private final Optional<Webhook> webhook;
    private final Api api;

    private Console(TopicViews views, Optional<Webhook> webhook, Supplier<List<String>> warnings) {
        this.views = views;
        this.webhook = webhook;
        this.api = new Api(views, () -> webhook.map(Webhook::deliveries), warnings);
    }

    /**
     * Returns once it has read the topics.
     *
     * @param models reads what a model file has learned
     * @param warnings sentences about this process's disk and cluster, for the top of every page
     */
    public static Service start(
            HttpServer port,
            Cluster cluster,
            Panels panels,
            Models models,
            Optional<Target> target,
            Supplier<List<String>> warnings) {
        TopicViews views = TopicViews.follow(cluster, panels, models);
        // The auditor may have started first, in this process or beside it.
        Instant since =
                Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime());
        Console console = new Console(
                views, target.map(given -> Webhook.start(given, cluster, panels, port.meters(), since)), warnings);
        port.show(console.api, new Gauges(views, port.meters())::refresh);
        return console;
    }

    @Override
    public boolean isLive() {
        return views.isAlive() && webhook.map(Webhook::isAlive).orElse(true);
    }

    /** It has read the topics by the time that it is made, and a webhook that is down does not count. */
    @Override
    public boolean isReady() {
        return isLive();
    }

    @Override
    public void close() {
        api.close();
        webhook.ifPresent(Webhook::close);
        views.close();
    }
}

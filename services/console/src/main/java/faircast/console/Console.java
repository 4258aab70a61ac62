package faircast.console;

import faircast.console.api.Api;
import faircast.console.live.TopicViews;
import faircast.console.port.HttpServer;
import faircast.console.triage.Sweeper;
import faircast.console.triage.TriageEditor;
import faircast.console.webhook.Route;
import faircast.console.webhook.Webhook;
import faircast.core.model.Models;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;

/** The console's role: it reads the topics, shows them on the process's port, and posts alerts on its routes. */
public final class Console implements Service {
    private final TopicViews views;
    private final List<Webhook> webhooks;
    private final Sweeper sweeper;
    private final Api api;

    private Console(TopicViews views, List<Webhook> webhooks, Supplier<List<String>> warnings) {
        this.views = views;
        this.webhooks = webhooks;
        this.sweeper = new Sweeper(new TriageEditor(views.triage(), views.alerts()));
        this.api = new Api(views, () -> webhooks.stream().map(Webhook::state).toList(), warnings);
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
            List<Route> routes,
            Supplier<List<String>> warnings) {
        TopicViews views = TopicViews.follow(cluster, panels, models);
        // The auditor may have started first, in this process or beside it.
        Instant since =
                Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime());
        List<Webhook> webhooks = routes.stream()
                .map(route -> Webhook.start(route, cluster, views, port.meters(), port.publicAddress(), since))
                .toList();
        Console console = new Console(views, webhooks, warnings);
        port.show(console.api, new Gauges(views, port.meters())::refresh);
        return console;
    }

    @Override
    public boolean isLive() {
        return views.isAlive() && webhooks.stream().allMatch(Webhook::isAlive);
    }

    /** It has read the topics by the time that it is made, and a webhook that is down does not count. */
    @Override
    public boolean isReady() {
        return isLive();
    }

    @Override
    public void close() {
        api.close();
        sweeper.close();
        webhooks.forEach(Webhook::stop);
        webhooks.forEach(Webhook::close);
        views.close();
    }
}

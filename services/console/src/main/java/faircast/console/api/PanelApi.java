package faircast.console.api;

import com.fasterxml.jackson.databind.util.RawValue;
import faircast.console.live.MeanForecast;
import faircast.console.live.PanelProgress;
import faircast.console.live.Snapshot;
import faircast.console.live.TopicViews;
import faircast.console.live.Window;
import faircast.console.triage.Marks;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.fairness.AuditSettings;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.progress.PanelWaits;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Each panel in brief: whether its data is flowing, what is coming, its newest report, and what is firing. */
final class PanelApi {
    private static final String SILENT_PANEL = "silent/panel";

    private PanelApi() {}

    enum State {
        WAITING,
        FLOWING,
        LATE,
        SILENT
    }

    /** What holds a panel up, the gravest first. */
    enum Hold {
        REGISTRY,
        SOURCE,
        BACKLOG,
        SERIES
    }

    /** @param problem why the panel's newest definition is not in effect, if it is not */
    record Summary(
            String name,
            String step,
            String zone,
            int horizon,
            List<Double> levels,
            int series,
            Map<String, List<String>> settings,
            Optional<String> problem,
            Health health,
            Optional<Coming> outlook,
            Optional<ModelApi.Version> model,
            List<ModelApi.Version> models,
            Audit audit,
            Optional<RawValue> report,
            Firing firing) {}

    record Health(
            State state,
            Optional<String> newestStep,
            Optional<Instant> closedAt,
            long lateAfterSeconds,
            int reported,
            long stale,
            Optional<Hold> waitingFor,
            PanelWaits waits) {}

    record Coming(String origin, String until, int series, int rising, int falling, double[] past, double[] medians) {}

    /** A tolerance is absent where its rule is switched off. */
    record Audit(
            int window, int every, int minGroupSize, Optional<Double> errorParity, Optional<Double> coverageParity) {}

    static Request.Paged<Summary> list(Request request) {
        return request.page(request.views().panels().all(), defined -> summary(defined, request.views()));
    }

    static Summary one(Request request) {
        return summary(request.panel(), request.views());
    }

    private static Summary summary(DefinedPanel defined, TopicViews views) {
        Panel panel = defined.panel();
        Snapshot snapshot = views.snapshot(defined);
        List<Window> windows = views.windows(defined.id());
        List<ModelApi.Version> serving = ModelApi.serving(defined, views);
        return new Summary(
                panel.name(),
                panel.grid().size().toString(),
                panel.grid().zone().getId(),
                panel.horizon(),
                panel.levels().toList(),
                snapshot.size(),
                panel.settings().entries(),
                views.panels().problem(panel.name()),
                health(snapshot, views),
                snapshot.meanForecast().map(outlook -> coming(outlook, panel.grid())),
                serving.stream().findFirst(),
                serving,
                audit(TopicViews.auditOf(panel)),
                windows.stream().reduce((older, newer) -> newer).map(FairnessApi.reportWriter(defined, views)),
                Firing.of(views.alerts().firing(defined.id()).values(), new Marks(views.triage(), Instant.now())));
    }

    private static Health health(Snapshot snapshot, TopicViews views) {
        DefinedPanel defined = snapshot.defined();
        Optional<PanelProgress> progress = views.progress(defined.id());
        PanelWaits waits = views.waits(defined);
        Optional<Hold> hold = holdOf(waits, views);
        boolean isStopped = hold.filter(found -> found == Hold.REGISTRY || found == Hold.SOURCE)
                .isPresent();
        State state =
                views.isLate(defined) ? State.LATE : progress.isEmpty() || isStopped ? State.WAITING : State.FLOWING;
        return new Health(
                views.alerts().firing(defined.id()).containsKey(SILENT_PANEL) ? State.SILENT : state,
                progress.map(known -> defined.panel().grid().format(known.newestStep())),
                progress.map(PanelProgress::closedAt),
                PanelProgress.lateAfter(defined.panel()).toSeconds(),
                snapshot.reported(),
                snapshot.staleCount(),
                hold,
                waits);
    }

    private static Optional<Hold> holdOf(PanelWaits waits, TopicViews views) {
        if (views.waiting().awaitingRegistry() > 0) {
            return Optional.of(Hold.REGISTRY);
        }
        if (waits.source().filter(PanelWaits.Reading::isStuck).isPresent()) {
            return Optional.of(Hold.SOURCE);
        }
        return waits.backlog()
                .map(backlog -> Hold.BACKLOG)
                .or(() -> waits.open()
                        .filter(open -> open.reported() < open.live())
                        .map(open -> Hold.SERIES));
    }

    private static Coming coming(MeanForecast outlook, Grid grid) {
        return new Coming(
                grid.format(outlook.origin()),
                grid.format(outlook.origin() + outlook.medians().length),
                outlook.series(),
                outlook.rising(),
                outlook.falling(),
                outlook.past(),
                outlook.medians());
    }

    private static Audit audit(AuditSettings settings) {
        return new Audit(
                settings.window(),
                settings.every(),
                settings.minGroupSize(),
                settings.alerts().errorParity(),
                settings.alerts().coverageParity());
    }
}

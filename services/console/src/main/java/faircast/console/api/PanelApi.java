package faircast.console.api;

import com.fasterxml.jackson.databind.util.RawValue;
import faircast.console.live.Flow;
import faircast.console.live.Outlook;
import faircast.console.live.Snapshot;
import faircast.console.live.TopicViews;
import faircast.console.live.Window;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.fairness.AuditSettings;
import faircast.kafka.panels.DefinedPanel;
import java.time.Duration;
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
            Audit audit,
            Optional<RawValue> report,
            Firing firing) {}

    record Health(
            State state,
            Optional<String> newestStep,
            Optional<Instant> closedAt,
            long lateAfterSeconds,
            int reported) {}

    record Coming(String origin, String until, int series, int rising, int falling, double[] past, double[] medians) {}

    /** A tolerance is absent where its rule is switched off. */
    record Audit(
            int window, int every, int minGroupSize, Optional<Double> errorParity, Optional<Double> coverageParity) {}

    static Request.Paged<Summary> list(Request request) {
        return request.page(request.live().panels().all(), defined -> summary(defined, request.live()));
    }

    static Summary one(Request request) {
        return summary(request.panel(), request.live());
    }

    private static Summary summary(DefinedPanel defined, TopicViews live) {
        Panel panel = defined.panel();
        Snapshot snapshot = live.snapshot(defined);
        List<Window> windows = live.windows(defined.id());
        return new Summary(
                panel.name(),
                panel.grid().size().toString(),
                panel.grid().zone().getId(),
                panel.horizon(),
                panel.levels().toList(),
                snapshot.size(),
                panel.settings().entries(),
                live.panels().problem(panel.name()),
                health(snapshot, live),
                snapshot.outlook().map(outlook -> coming(outlook, panel.grid())),
                live.serving(defined).map(stored -> ModelApi.version(stored, defined, live)),
                audit(TopicViews.auditOf(panel)),
                windows.stream().reduce((older, newer) -> newer).map(FairnessApi.reportWriter(defined, live)),
                Firing.of(live.alerts().firing(defined.id()).values()));
    }

    private static Health health(Snapshot snapshot, TopicViews live) {
        DefinedPanel defined = snapshot.defined();
        Optional<Flow> flow = live.flow(defined.id());
        Duration lateAfter = Flow.lateAfter(defined.panel());
        State state = flow.map(
                        known -> known.quietAt(Instant.now()).compareTo(lateAfter) > 0 ? State.LATE : State.FLOWING)
                .orElse(State.WAITING);
        return new Health(
                live.alerts().firing(defined.id()).containsKey(SILENT_PANEL) ? State.SILENT : state,
                flow.map(known -> defined.panel().grid().format(known.newestStep())),
                flow.map(Flow::closedAt),
                lateAfter.toSeconds(),
                snapshot.reported());
    }

    private static Coming coming(Outlook outlook, Grid grid) {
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

package faircast.console.api;

import com.fasterxml.jackson.databind.util.RawValue;
import faircast.console.live.TopicViews;
import faircast.console.live.Window;
import faircast.core.panel.NamedGrouping;
import faircast.fairness.headline.Headline;
import faircast.fairness.report.CorrectedGroup;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.JsonRecords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** How a panel's groups are served: its reports, newest first, the spells in them, and the groups' correction. */
final class FairnessApi {
    private FairnessApi() {}

    /** @param to the label of the window's last step */
    record Point(String to, Window.Figures overall, List<OfGroup> groups) {}

    record OfGroup(String name, Window.Figures figures) {}

    static Request.Paged<RawValue> reports(Request request) {
        DefinedPanel defined = request.panel();
        return request.page(newestFirst(request, defined), reportWriter(defined, request.views()));
    }

    static Request.Paged<Point> timeline(Request request) {
        DefinedPanel defined = request.panel();
        String grouping = request.grouping().orElse(NamedGrouping.PRIMARY);
        return request.page(
                newestFirst(request, defined),
                window -> new Point(
                        defined.panel().grid().format(window.lastStep()),
                        window.overall(),
                        window.groupsOf(grouping).entrySet().stream()
                                .map(group -> new OfGroup(group.getKey(), group.getValue()))
                                .toList()));
    }

    static Headline headline(Request request) {
        DefinedPanel defined = request.panel();
        return Headline.ofWindows(
                TopicViews.asAudited(defined.panel()),
                request.views().windows(defined.id()).stream().map(Window::gaps).toList());
    }

    static Request.Paged<CorrectedGroup> corrections(Request request) {
        Optional<String> grouping = request.grouping();
        return request.page(
                request.views().corrections(request.panel()).stream()
                        .filter(group -> grouping.map(group.grouping()::equals).orElse(true))
                        .toList(),
                group -> group);
    }

    /** Writes a report as {@code faircast tail} does. It is for one thread. */
    static Function<Window, RawValue> reportWriter(DefinedPanel defined, TopicViews views) {
        JsonRecords json = new JsonRecords(views.wire().registry());
        return window ->
                new RawValue(json.toJson(window.report(), defined.panel().grid().zone()));
    }

    private static List<Window> newestFirst(Request request, DefinedPanel defined) {
        List<Window> windows = new ArrayList<>(request.views().windows(defined.id()));
        Collections.reverse(windows);
        return windows;
    }
}

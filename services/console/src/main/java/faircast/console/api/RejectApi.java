package faircast.console.api;

import faircast.console.live.RecentRejects;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** The recent rejects of all panels, newest first. */
final class RejectApi {
    private RejectApi() {}

    static Request.Paged<RecentRejects.Entry> list(Request request) {
        Set<String> panels = request.all("panel");
        Set<String> reasons = request.all("reason");
        List<RecentRejects.Entry> chosen = request.views().rejects().newestFirst().stream()
                .filter(reject -> panels.isEmpty() || panels.contains(Objects.requireNonNullElse(reject.panel(), "")))
                .filter(reject -> reasons.isEmpty() || reasons.contains(reject.reason()))
                .toList();
        return request.page(chosen, Function.identity());
    }
}

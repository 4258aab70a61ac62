package faircast.console.api;

import faircast.console.live.AlertFilter;
import faircast.console.live.Freshness;
import faircast.console.live.Series;
import faircast.console.live.Snapshot;
import faircast.console.live.TopicViews;
import faircast.console.triage.Marks;
import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.kafka.panels.DefinedPanel;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One call's parameters. A mistake in them is an {@link InputException}. */
record Request(Context call, TopicViews views) {
    static final List<String> PAGING = List.of("offset", "limit");

    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_LIMIT = 5_000;

    /** Some of a list's items, and how many there are in all. */
    record Paged<T>(int total, int offset, int limit, List<T> items) {}

    DefinedPanel panel() {
        String name = call.pathParam("panel");
        return views.panels()
                .find(name)
                .orElseThrow(
                        () -> new NotFoundResponse(views.panels().unknown(name).getMessage()));
    }

    Snapshot snapshot() {
        return views.snapshot(panel());
    }

    Marks marks() {
        return new Marks(views.triage(), Instant.now());
    }

    Function<Series, Freshness> freshness(Snapshot snapshot) {
        boolean isLate = views.isLate(snapshot.defined());
        return series -> Freshness.now(series, snapshot, isLate);
    }

    boolean flag(String name) {
        return asSetting(name).flag(name).orElse(false);
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(call.queryParam(name)).filter(text -> !text.isEmpty());
    }

    /** The values of a parameter that may be repeated. */
    Set<String> all(String name) {
        return call.queryParams(name).stream().filter(text -> !text.isEmpty()).collect(Collectors.toUnmodifiableSet());
    }

    int integer(String name, int min, int max, int defaultValue) {
        return asSetting(name).integer(name, min, max).orElse(defaultValue);
    }

    <E extends Enum<E>> E choice(String name, E defaultValue) {
        return asSetting(name).choice(name, defaultValue.getDeclaringClass()).orElse(defaultValue);
    }

    /** One of the panel's groupings: the one that was asked for, if any was. */
    Optional<String> grouping() {
        Optional<String> asked = text("grouping");
        List<String> known = panel().panel().groupingNames();
        if (asked.isPresent() && !known.contains(asked.get())) {
            throw new InputException(
                    "\"" + asked.get() + "\" is not a grouping of this panel, which has " + String.join(", ", known));
        }
        return asked;
    }

    AlertFilter alertFilter() {
        return new AlertFilter(all("panel"), all("kind"), all("group"), all("series"));
    }

    /** The page that was asked for. Only its items are converted. */
    <T, R> Paged<R> page(List<T> items, Function<T, R> convert) {
        int offset = integer("offset", 0, Integer.MAX_VALUE, 0);
        int limit = integer("limit", 1, MAX_LIMIT, DEFAULT_LIMIT);
        return new Paged<>(
                items.size(),
                offset,
                limit,
                items.stream().skip(offset).limit(limit).map(convert).toList());
    }

    /** Refuses unknown parameters. A misspelled filter would otherwise be ignored, and return everything. */
    void requireOnly(List<String> known) {
        for (String name : call.queryParamMap().keySet()) {
            if (!known.contains(name)) {
                String hint = known.isEmpty() ? "this path takes none" : "this path takes " + String.join(", ", known);
                throw new InputException("\"" + name + "\" is not a parameter; " + hint);
            }
        }
    }

    private Settings asSetting(String name) {
        return text(name).map(text -> Settings.EMPTY.with(name, text)).orElse(Settings.EMPTY);
    }
}

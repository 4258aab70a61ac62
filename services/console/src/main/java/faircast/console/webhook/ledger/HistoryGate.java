package faircast.console.webhook.ledger;

import faircast.console.live.AlertEvent;
import faircast.core.time.Grid;
import faircast.kafka.wire.PanelId;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Tells news from history. The data's age cannot, since a weekly panel's is always days old; its speed can.
 *
 * <p>A firing is held while its panel is loading: closing steps at over twice the speed of the clock. If it resolves
 * meanwhile it was history, and if it outlasts the load it is news. One of a step that no later step could have followed
 * yet is news in any case.
 */
public final class HistoryGate {
    /** One step's alerts come from several partitions, a commit or two apart, and should be seen together. */
    private static final Duration GATHER = Duration.ofSeconds(2);

    private static final Duration CLOCK_SLACK = Duration.ofMinutes(1);

    /** Where nobody watched the load, a firing that lasted longer than this by the clock is taken for news. */
    private static final Duration MAX_UNWATCHED = Duration.ofMinutes(15);

    private final Function<PanelId, Optional<Grid>> grids;
    private final BooleanSupplier hasBacklog;
    private final Map<PanelId, Pace> paces = new HashMap<>();
    private final Map<String, Instant> heldSince = new HashMap<>();

    /** A backlog is input that the forecaster or the auditor has yet to read. */
    public HistoryGate(Function<PanelId, Optional<Grid>> grids, BooleanSupplier hasBacklog) {
        this.grids = grids;
        this.hasBacklog = hasBacklog;
    }

    public void sawStep(PanelId panel, long step, Instant closedAt, Instant now) {
        grids.apply(panel)
                .ifPresent(grid -> paces.computeIfAbsent(panel, unused -> new Pace())
                        .saw(step, grid.size().nominal(), closedAt, now));
    }

    /** Alerts show the load too: the auditor may still be at work when the last step has closed. */
    public void saw(AlertEvent event, Instant now) {
        long time = event.instant().toEpochMilli();
        // A time that labels no step is the wall clock's.
        grids.apply(event.panelId())
                .filter(grid -> grid.timeOf(grid.stepOf(time)) == time)
                .ifPresent(grid -> sawStep(event.panelId(), grid.stepOf(time), event.publishedAt(), now));
    }

    /** Whether a firing that has just resolved was over in the data before it was published. */
    public boolean wasHistory(Firing firing, AlertEvent resolution, Instant now) {
        AlertEvent alert = firing.alert();
        Duration byClock = Duration.between(alert.publishedAt(), resolution.publishedAt());
        return firing.stage() == Firing.Stage.HELD
                && !isCurrent(alert)
                && resolution.instant().isAfter(alert.firedInstant())
                && Pace.outruns(Duration.between(alert.firedInstant(), resolution.instant()), byClock)
                && (byClock.compareTo(MAX_UNWATCHED) < 0 || isLoading(alert.panelId(), now));
    }

    /** Those of the held firings that are news now. A panel's go together, once the first of them has waited. */
    public List<Firing> released(Collection<Firing> firings, Instant now) {
        List<Firing> held = firings.stream()
                .filter(firing -> firing.stage() == Firing.Stage.HELD)
                .toList();
        heldSince.keySet().retainAll(held.stream().map(Firing::key).collect(Collectors.toSet()));
        held.forEach(firing -> heldSince.putIfAbsent(firing.key(), now));
        paces.keySet().removeIf(panel -> grids.apply(panel).isEmpty());

        List<Firing> news = new ArrayList<>(held);
        news.removeIf(firing -> isLoading(firing.alert().panelId(), now) && !isCurrent(firing.alert()));
        Set<PanelId> gathered = news.stream()
                .filter(firing ->
                        !now.isBefore(heldSince.getOrDefault(firing.key(), now).plus(GATHER)))
                .map(firing -> firing.alert().panelId())
                .collect(Collectors.toSet());
        news.removeIf(firing -> !gathered.contains(firing.alert().panelId()));
        return news;
    }

    public boolean isAnyLoading(Instant now) {
        return paces.keySet().stream().anyMatch(panel -> isLoading(panel, now));
    }

    private boolean isLoading(PanelId panel, Instant now) {
        Pace pace = paces.get(panel);
        return pace != null && pace.isLoading(now, hasBacklog.getAsBoolean());
    }

    /** Whether it was published after its step began, and before the next step ended. */
    private boolean isCurrent(AlertEvent alert) {
        return grids.apply(alert.panelId())
                .filter(grid -> {
                    long step = grid.stepOf(alert.firedInstant().toEpochMilli());
                    long published = alert.publishedAt().toEpochMilli();
                    return published >= grid.startOf(step) - CLOCK_SLACK.toMillis()
                            && published < grid.startOf(step + 2) + CLOCK_SLACK.toMillis();
                })
                .isPresent();
    }
}

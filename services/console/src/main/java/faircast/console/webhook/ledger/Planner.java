package faircast.console.webhook.ledger;

import faircast.console.live.AlertEvent;
import faircast.console.webhook.ledger.Firing.Stage;
import faircast.kafka.triage.Acknowledgement;
import faircast.kafka.wire.PanelId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Works out what a receiver has yet to be told. An incident is posted when it begins, when it has grown much, when it
 * is first acknowledged, and when the last of its alerts resolves. A firing on its own is an incident of one.
 *
 * @param links with none, every firing is on its own
 * @param muted stops a firing from being posted, but not the resolution of one that has been
 */
public record Planner(
        Function<PanelId, Links> links,
        Predicate<Firing> muted,
        Function<AlertEvent, Optional<Acknowledgement>> acknowledgements) {
    /** An incident is posted again when it has twice the series that were last posted, and this many more. */
    private static final int MIN_GROWTH = 5;

    /** The ledger has a backlog in the order of its partitions. Offsets order one alert's firings of one millisecond. */
    private static final Comparator<Firing> BY_PUBLICATION = Comparator.comparing(
                    (Firing firing) -> firing.alert().publishedAt())
            .thenComparingLong(Firing::offset);

    /**
     * The notices to post, in order. Each assumes that those before it were delivered. What needs no post is entered in
     * the ledger at once: a firing that joins an incident, and one that was muted until it was over.
     */
    public List<Notice> plan(Ledger ledger) {
        List<Firing> due = new ArrayList<>();
        for (Firing firing : List.copyOf(ledger.firings())) {
            if (firing.stage() == Stage.DUE && !muted.test(firing)) {
                due.add(firing);
            } else if (firing.stage() == Stage.DUE && firing.isOver()) {
                ledger.remove(firing);
            }
        }
        due.sort(BY_PUBLICATION);
        List<List<Firing>> begun = new ArrayList<>();
        for (Incidents.Group group : Incidents.group(due, joinable(ledger), links)) {
            group.incident()
                    .ifPresentOrElse(
                            incident -> group.members().forEach(member -> ledger.join(member, incident)),
                            () -> begun.add(group.members()));
        }
        List<Notice> notices = new ArrayList<>();
        incidentsIn(ledger).forEach(members -> notices.addAll(noticesOf(members)));
        begun.forEach(members -> notices.addAll(noticesOf(members)));
        return notices;
    }

    /** The incidents that the receiver takes to be firing, as they stand, for a receiver that must be reminded. */
    public List<Notice> standing(Ledger ledger) {
        return incidentsIn(ledger).stream()
                .filter(members -> members.get(0).stage().reached(Stage.TOLD) && !isOver(members))
                .map(members -> new Notice(Notice.Kind.FIRED, members, acknowledgementOf(members)))
                .toList();
    }

    /** Groups firings that the receiver knows of, where nothing says any more which were posted together. */
    public void regroup(Ledger ledger, List<Firing> told) {
        for (Incidents.Group group :
                Incidents.group(told.stream().sorted(BY_PUBLICATION).toList(), List.of(), links)) {
            group.members()
                    .forEach(
                            member -> ledger.join(member, group.members().get(0).key()));
        }
    }

    /** A muted alert may fire for weeks, as a broken sensor's does, and must not hide the jams around it. */
    private List<Firing> joinable(Ledger ledger) {
        return incidentsIn(ledger).stream()
                .filter(members -> members.stream().anyMatch(member -> !member.isOver() && !muted.test(member)))
                .flatMap(List::stream)
                .filter(muted.negate())
                .toList();
    }

    private static List<List<Firing>> incidentsIn(Ledger ledger) {
        Map<String, List<Firing>> byKey = new LinkedHashMap<>();
        ledger.firings().stream()
                .filter(firing -> firing.stage().reached(Stage.OFFERED))
                .sorted(Comparator.comparing((Firing firing) -> !firing.isFirst())
                        .thenComparing(BY_PUBLICATION))
                .forEach(firing -> byKey.computeIfAbsent(firing.incident(), unused -> new ArrayList<>())
                        .add(firing));
        return List.copyOf(byKey.values());
    }

    private List<Notice> noticesOf(List<Firing> members) {
        Stage stage = members.get(0).stage();
        Optional<Acknowledgement> acknowledgement = acknowledgementOf(members);
        List<Notice.Kind> kinds = new ArrayList<>();
        if (!stage.reached(Stage.TOLD)) {
            kinds.add(Notice.Kind.FIRED);
        } else if (hasGrown(members)) {
            kinds.add(Notice.Kind.GROWN);
        }
        if (isOver(members)) {
            kinds.add(Notice.Kind.RESOLVED);
        } else if (acknowledgement.isPresent() && !stage.reached(Stage.ACKNOWLEDGED)) {
            kinds.add(Notice.Kind.ACKNOWLEDGED);
        }
        return kinds.stream()
                .map(kind -> new Notice(kind, members, acknowledgement))
                .toList();
    }

    private boolean hasGrown(List<Firing> members) {
        int told = Notice.seriesOf(members.stream()
                        .filter(member -> member.stage().reached(Stage.TOLD))
                        .toList())
                .size();
        return Notice.seriesOf(members).size() >= told + Math.max(told, MIN_GROWTH)
                && members.stream()
                        .anyMatch(member -> member.stage() == Stage.OFFERED && !member.isOver() && !muted.test(member));
    }

    /** Whoever deals with one of an incident's alerts is dealing with the incident. */
    private Optional<Acknowledgement> acknowledgementOf(List<Firing> members) {
        return members.stream()
                .flatMap(member -> acknowledgements.apply(member.alert()).stream())
                .min(Comparator.comparing(Acknowledgement::at));
    }

    private static boolean isOver(List<Firing> members) {
        return members.stream().allMatch(Firing::isOver);
    }
}

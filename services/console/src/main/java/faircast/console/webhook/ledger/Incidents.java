package faircast.console.webhook.ledger;

import faircast.console.live.AlertEvent;
import faircast.kafka.wire.PanelId;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Groups threshold alerts. Two belong together if they are of one rule and severity, their series are linked, and they
 * fire at the same time in the data. An incident is all that are joined by a chain of such pairs.
 *
 * <p>Incidents that have been posted are never merged, because a receiver cannot merge them. Alerts that touch several
 * join the oldest.
 */
final class Incidents {
    /** @param incident the open one that the members join; absent if they are a new one */
    record Group(List<Firing> members, Optional<String> incident) {}

    private record Place(PanelId panel, String rule, String severity, String series) {}

    /** An interval of the data's time, with both ends included. */
    private record Span(Instant start, Instant end) {
        boolean meets(Span other) {
            return !start.isAfter(other.end) && !other.start.isAfter(end);
        }
    }

    /** The open firings, and then the newcomers. The fields below refer to them by their places here. */
    private final List<Firing> all;

    private final int firstNewcomer;
    private final List<Span> spans;

    /** Leads from a newcomer toward the first one of its group. */
    private final int[] parent;

    /** By newcomer, the first open firing that it touches. */
    private final Map<Integer, Integer> touched = new HashMap<>();

    private Incidents(List<Firing> open, List<Firing> newcomers) {
        this.all = Stream.concat(open.stream(), newcomers.stream()).toList();
        this.firstNewcomer = open.size();
        this.spans = all.stream()
                .map(firing -> new Span(firing.alert().firedInstant(), firing.end()))
                .toList();
        this.parent = IntStream.range(0, all.size()).toArray();
    }

    /**
     * Every newcomer is in one of the groups, in the order given.
     *
     * @param open the members through which an incident may be joined, those of the oldest incident first
     */
    static List<Group> group(List<Firing> newcomers, List<Firing> open, Function<PanelId, Links> links) {
        if (newcomers.isEmpty()) {
            return List.of();
        }
        Incidents incidents = new Incidents(open, newcomers);
        incidents.link(links);
        return incidents.groups();
    }

    /** Every series' links are followed, so one that only the other end declares counts too. */
    private void link(Function<PanelId, Links> links) {
        Map<Place, List<Integer>> byPlace = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            int index = i;
            placeOf(all.get(i).alert())
                    .ifPresent(place -> byPlace.computeIfAbsent(place, unused -> new ArrayList<>())
                            .add(index));
        }
        byPlace.forEach((place, here) -> {
            for (String neighbour : links.apply(place.panel()).of(place.series())) {
                Place there = new Place(place.panel(), place.rule(), place.severity(), neighbour);
                for (int other : byPlace.getOrDefault(there, List.of())) {
                    here.forEach(one -> connect(Math.min(one, other), Math.max(one, other)));
                }
            }
        });
    }

    private void connect(int earlier, int later) {
        if (later < firstNewcomer || !spans.get(earlier).meets(spans.get(later))) {
            return;
        }
        if (earlier < firstNewcomer) {
            touched.merge(later, earlier, Math::min);
        } else {
            int one = rootOf(earlier);
            int other = rootOf(later);
            parent[Math.max(one, other)] = Math.min(one, other);
        }
    }

    private int rootOf(int index) {
        int at = index;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    private List<Group> groups() {
        Map<Integer, List<Integer>> byRoot = new LinkedHashMap<>();
        for (int i = firstNewcomer; i < all.size(); i++) {
            byRoot.computeIfAbsent(rootOf(i), unused -> new ArrayList<>()).add(i);
        }
        return byRoot.values().stream()
                .map(members -> new Group(
                        members.stream().map(all::get).toList(),
                        members.stream()
                                .flatMap(member -> Stream.ofNullable(touched.get(member)))
                                .min(Comparator.naturalOrder())
                                .map(open -> all.get(open).incident())))
                .toList();
    }

    private static Optional<Place> placeOf(AlertEvent alert) {
        return alert.rule()
                .flatMap(rule -> Optional.ofNullable(alert.series())
                        .map(series -> new Place(alert.panelId(), rule, alert.severity(), series)));
    }
}

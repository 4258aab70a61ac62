package faircast.console.webhook.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.console.Road;
import faircast.console.live.AlertEvent;
import faircast.kafka.triage.Acknowledgement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlannerTest {
    private final Set<String> muted = new HashSet<>();
    private final Set<AlertEvent> acknowledged = new HashSet<>();
    private final Map<Integer, AlertEvent> firing = new LinkedHashMap<>();
    private final Map<String, byte[]> stored = new LinkedHashMap<>();
    private final Planner planner = new Planner(
            unused -> new Links(Road.CATALOG),
            one -> muted.contains(one.alert().series()),
            alert -> Optional.of(new Acknowledgement(
                            alert.panelId(), alert.id(), alert.publishedAt(), Road.START, "Ana", Optional.empty()))
                    .filter(unused -> acknowledged.contains(alert)));
    private Ledger ledger = new Ledger(List.of());
    private int step;
    private long offset;

    @Test
    void aJamThatGrowsAndClearsPiecemealIsTwoPosts() {
        fire(5, 6, 20);
        assertThat(posts()).containsExactly("FIRED [s5, s6]", "FIRED [s20]");
        fire(4);
        assertThat(posts()).isEmpty();
        resolve(5, 6);
        assertThat(posts()).isEmpty();
        fire(3, 5);
        assertThat(posts()).isEmpty();
        resolve(3, 4, 5);
        assertThat(posts()).containsExactly("RESOLVED [s5, s6, s4, s3]");
        fire(4);
        assertThat(posts()).containsExactly("FIRED [s4]");
    }

    @Test
    void anIncidentIsPostedAgainWhenItHasDoubledAndGainedFiveSeries() {
        List<Integer> sizes = IntStream.range(0, 30)
                .filter(sensor -> {
                    fire(sensor);
                    return !posts().isEmpty();
                })
                .mapToObj(sensor -> sensor + 1)
                .toList();

        assertThat(sizes).containsExactly(1, 6, 12, 24);
    }

    @Test
    void jamsThatMeetKeepTheirKeysAndWhatBridgesThemJoinsTheOlder() {
        fire(3);
        posts();
        fire(1);
        posts();
        fire(2);
        assertThat(posts()).isEmpty();
        resolve(1, 3);
        assertThat(posts()).containsExactly("RESOLVED [s1]");
        resolve(2);
        assertThat(posts()).containsExactly("RESOLVED [s3, s2]");
    }

    @Test
    void anotherRuleOrAnotherTimeIsAnotherIncidentAndABacklogKeepsItsOrder() {
        fire(1);
        ledger.fire(Road.firing("ice", "s2", Road.START, Road.START), ++offset, Firing.Stage.DUE);
        step++;
        resolve(1);
        step++;
        fire(2);
        step++;
        resolve(2);
        step++;
        fire(2);

        assertThat(posts())
                .containsExactly(
                        "FIRED [s1]", "RESOLVED [s1]", "FIRED [s2]", "FIRED [s2]", "RESOLVED [s2]", "FIRED [s2]");
    }

    @Test
    void aMuteHoldsBackWhatIsNewButNeverTheEndOfWhatWasPosted() {
        fire(1);
        posts();
        muted.addAll(List.of("s1", "s10", "s11", "s20"));
        fire(10, 11, 20);
        assertThat(posts()).isEmpty();
        resolve(1, 20);
        assertThat(posts()).containsExactly("RESOLVED [s1]");
        muted.clear();
        assertThat(posts()).containsExactly("FIRED [s10, s11]");
    }

    @Test
    void aMutedSensorHidesNoJamBesideIt() {
        fire(1);
        posts();
        muted.add("s1");
        fire(2);

        assertThat(posts()).containsExactly("FIRED [s2]");
    }

    @Test
    void anIncidentIsAcknowledgedOnceThroughAnyOfItsAlertsAndTheNextIsNew() {
        fire(1, 2);
        posts();
        acknowledged.add(firing.get(2));
        assertThat(posts()).containsExactly("ACKNOWLEDGED [s1, s2]");
        acknowledged.add(firing.get(1));
        assertThat(posts()).isEmpty();
        resolve(1, 2);
        posts();
        fire(2);
        assertThat(posts()).containsExactly("FIRED [s2]");
    }

    @Test
    void aReceiverThatRefusedAFiringGetsNoResolution() {
        fire(1, 2);
        Notice notice = planner.plan(ledger).get(0);
        ledger.offer(notice);
        ledger.refused(notice);
        resolve(1, 2);

        assertThat(posts()).isEmpty();
        assertThat(ledger.firings()).isEmpty();
    }

    @Test
    void recordsThatAreReadAgainChangeNothing() {
        fire(1);
        AlertEvent first = firing.get(1);
        resolve(1);
        posts();
        fire(1);
        posts();
        long edition = ledger.edition();

        ledger.fire(first, 1, Firing.Stage.HELD);
        ledger.fire(firing.get(1), 3, Firing.Stage.HELD);

        assertThat(ledger.endedBy(first.key(), 2)).isEmpty();
        assertThat(ledger.endedBy(first.key(), 3)).isEmpty();
        assertThat(ledger.edition()).isEqualTo(edition);
    }

    @Test
    void throughCrashesAndMutesEveryIncidentThatIsOpenedIsResolvedAndNoOther() {
        Random random = new Random(1);
        Set<String> opened = new HashSet<>();
        Set<String> closed = new HashSet<>();
        for (step = 0; step < 500; step++) {
            int sensor = random.nextInt(12);
            if (firing.containsKey(sensor)) {
                resolve(sensor);
            } else {
                fire(sensor);
            }
            if (random.nextInt(5) == 0) {
                muted.clear();
                muted.add("s" + random.nextInt(12));
            }
            receive(opened, closed, random.nextInt(3) == 0);
        }
        List.copyOf(firing.keySet()).forEach(this::resolve);
        receive(opened, closed, false);

        assertThat(closed).hasSizeGreaterThan(50).isEqualTo(opened);
        assertThat(ledger.firings()).isEmpty();
    }

    /** A crash comes after a post has arrived, and before that is written down. */
    private void receive(Set<String> opened, Set<String> closed, boolean crashes) {
        for (Notice notice : planner.plan(ledger)) {
            ledger.offer(notice);
            ledger.drain(one -> stored.put(one.key(), FiringFormat.toBytes(one)), one -> stored.remove(one.key()));
            if (notice.kind() == Notice.Kind.RESOLVED) {
                assertThat(opened).contains(notice.key());
                closed.add(notice.key());
            } else {
                opened.add(notice.key());
                closed.remove(notice.key());
            }
            if (crashes) {
                List<Firing> restored =
                        stored.values().stream().map(FiringFormat::fromBytes).toList();
                assertThat(restored).containsExactlyInAnyOrderElementsOf(ledger.firings());
                ledger = new Ledger(restored);
                return;
            }
            ledger.delivered(notice);
        }
    }

    private void fire(int... sensors) {
        for (int sensor : sensors) {
            firing.put(sensor, Road.firing("jam", "s" + sensor, Road.timeOf(step), Road.timeOf(step)));
            ledger.fire(firing.get(sensor), ++offset, Firing.Stage.DUE);
        }
    }

    private void resolve(int... sensors) {
        for (int sensor : sensors) {
            AlertEvent end = Road.resolution(firing.remove(sensor), Road.timeOf(step), Road.timeOf(step));
            ledger.endedBy(end.key(), ++offset).ifPresent(known -> ledger.resolve(known, end));
        }
    }

    /** Ends the step. */
    private List<String> posts() {
        List<String> posts = new ArrayList<>();
        for (Notice notice : planner.plan(ledger)) {
            ledger.offer(notice);
            ledger.delivered(notice);
            posts.add(notice.kind() + " " + notice.series());
        }
        step++;
        return posts;
    }
}

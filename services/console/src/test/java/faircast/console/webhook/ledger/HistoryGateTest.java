package faircast.console.webhook.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.console.Road;
import faircast.console.live.AlertEvent;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryGateTest {
    private Grid grid = Road.PANEL.grid();
    private boolean hasBacklog;
    private final HistoryGate gate = new HistoryGate(unused -> Optional.of(grid), () -> hasBacklog);
    private long step = grid.stepOf(Road.START.toEpochMilli());
    private Instant now = Instant.parse("2024-03-01T12:00:00Z");

    @ParameterizedTest
    @CsvSource({"5m, PT0S", "5m, PT3H", "1w, P3D", "1w, P20D", "1s, PT0S", "1s, PT10M", "1y, P500D"})
    void anAlertOfAFeedThatKeepsPaceWaitsTwoSecondsHoweverOldItsDataIs(String size, Duration age) {
        grid = Panel.of("name=road", "step=" + size).grid();
        step = grid.stepOf(now.minus(age).toEpochMilli()) - 101;
        now = Instant.ofEpochMilli(grid.startOf(step + 1)).plus(age);
        hasBacklog = true;
        close(100, grid.size().nominal());
        Firing firing = fire();

        assertThat(isReleasedAfter(firing, 1)).isFalse();
        assertThat(isReleasedAfter(firing, 1)).isTrue();
    }

    @Test
    void whatResolvesDuringALoadWasHistoryAndWhatOutlastsItIsNews() {
        close(10, Duration.ofSeconds(1));
        Firing over = fire();
        Firing lasting = fire();
        for (int minute = 0; minute < 20; minute++) {
            close(60, Duration.ofSeconds(1));
            assertThat(isReleasedAfter(lasting, 0)).isFalse();
        }

        assertThat(gate.wasHistory(over, resolve(over), now)).isTrue();
        assertThat(isReleasedAfter(lasting, 4)).isFalse();
        assertThat(isReleasedAfter(lasting, 1)).isTrue();
    }

    @Test
    void aSlowLoadHoldsWhileInputIsLeftButAStuckOneLetsGo() {
        hasBacklog = true;
        close(3, Duration.ofSeconds(20));
        Firing firing = fire();

        assertThat(isReleasedAfter(firing, 59)).isFalse();
        assertThat(isReleasedAfter(firing, 1)).isTrue();
    }

    @Test
    void anAlertOfThePresentIsNotHeldByTheLoadThatLedUpToIt() {
        hasBacklog = true;
        step = grid.stepOf(now.toEpochMilli()) - 101;
        close(100, Duration.ofMillis(10));

        assertThat(isReleasedAfter(fire(), 2)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "P4000D, 3, PT1S, true", // loaded
        "PT5M, 3, PT15M, false", // live
        "PT5M, 1, PT10S, false", // live, with a step that closed late
        "PT3H, 3, PT14M, false", // a feed that is always behind
        "P4000D, 0, PT1S, false", // ended by a correction
        "P9D, 2016, P1D, false" // a week's data, a day after the week before
    })
    void aRouteThatWasDownTellsHistoryByTheTwoClocks(Duration age, int steps, Duration lasted, boolean isHistory) {
        now = Road.START.plus(age);
        Firing firing = fire();
        step += steps;
        now = now.plus(lasted);

        assertThat(gate.wasHistory(firing, resolve(firing), now.plusSeconds(3_600)))
                .isEqualTo(isHistory);
    }

    @Test
    void whatWasReleasedStaysNewsWhileTheEndpointIsDown() {
        Firing firing = fire().advancedTo(Firing.Stage.DUE);
        close(10, Duration.ofSeconds(1));

        assertThat(gate.wasHistory(firing, resolve(firing), now)).isFalse();
    }

    private void close(int steps, Duration each) {
        for (int i = 0; i < steps; i++) {
            now = now.plus(each);
            gate.sawStep(Road.DEFINED.id(), ++step, now, now);
        }
    }

    private Firing fire() {
        AlertEvent alert = Road.firing("jam", "s1", Instant.ofEpochMilli(grid.timeOf(step)), now);
        Firing firing = Firing.of(alert, 0, Firing.Stage.HELD);
        gate.saw(alert, now);
        assertThat(gate.released(List.of(firing), now)).isEmpty();
        return firing;
    }

    private AlertEvent resolve(Firing firing) {
        return Road.resolution(firing.alert(), Instant.ofEpochMilli(grid.timeOf(step)), now);
    }

    private boolean isReleasedAfter(Firing firing, int seconds) {
        now = now.plusSeconds(seconds);
        return !gate.released(List.of(firing), now).isEmpty();
    }
}

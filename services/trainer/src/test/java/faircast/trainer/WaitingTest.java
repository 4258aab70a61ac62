package faircast.trainer;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.kafka.wire.PanelId;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaitingTest {
    private static final long SECOND = Duration.ofSeconds(1).toNanos();

    @Test
    void aBacklogIsWaitedOutAndThenTheRoundComesSoon() {
        CatchUpDelay delay = new CatchUpDelay(0);
        for (long now = 0; now <= 300 * SECOND; now += SECOND) {
            delay.sawBacklog(now);
            assertThat(delay.isOver(now, now - 5 * SECOND)).isFalse();
        }
        assertThat(delay.isOver(301 * SECOND, 300 * SECOND)).isFalse();
        assertThat(delay.isOver(303 * SECOND, 300 * SECOND)).isTrue();
    }

    @Test
    void neitherAFastFeedNorAnotherPanelsBacklogHoldsARoundForEver() {
        assertThat(new CatchUpDelay(0).isOver(10 * SECOND, 10 * SECOND)).isTrue();

        CatchUpDelay behindAnother = new CatchUpDelay(0);
        behindAnother.sawBacklog(30 * SECOND);
        assertThat(behindAnother.isOver(30 * SECOND, 0)).isTrue();
    }

    @Test
    void panelsThatAreAlwaysDueGetEqualTime() {
        PanelId slow = new PanelId("slow", 1);
        PanelId quick = new PanelId("quick", 1);
        FairScheduler scheduler = new FairScheduler();
        scheduler.took(slow, Duration.ofHours(1));
        scheduler.took(slow, Duration.ofSeconds(10));
        List<PanelId> order = new ArrayList<>();
        for (int turn = 0; turn < 22; turn++) {
            PanelId next = scheduler.next(List.of(slow, quick)).orElseThrow();
            scheduler.took(next, Duration.ofSeconds(next.equals(slow) ? 10 : 1));
            order.add(next);
        }

        assertThat(order).filteredOn(slow::equals).hasSize(2);
    }
}

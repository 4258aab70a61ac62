package faircast.forecaster.source;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.Observation;
import faircast.core.panel.Panel;
import faircast.kafka.source.Mapped;
import faircast.kafka.source.SourceRecord;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TimeMergeTest {
    private final TimeMerge merge = new TimeMerge(Panel.of("name=p", "step=1m").grid(), 2);
    private final long[] ends = new long[2];
    private long written;
    private long now;

    /** Writes readings for these minutes, and reads the partition to its end. */
    private void add(int partition, int... minutes) {
        for (int minute : minutes) {
            SourceRecord record = new SourceRecord("feed", partition, ends[partition]++, written++, null, null);
            Observation reading = new Observation("p", "a", Instant.ofEpochSecond(60L * minute), 1.0, Map.of());
            merge.add(new Mapped(record, List.of(reading), Optional.empty(), List.of()));
        }
        merge.readTo(partition, ends[partition], true);
    }

    private List<String> take() {
        return merge.take(now).stream()
                .map(mapped -> mapped.earliestMillis() / 60_000
                        + "ab".substring(mapped.record().partition()).substring(0, 1))
                .toList();
    }

    private List<String> takeAfterHold() {
        now += TimeMerge.HOLD_MILLIS;
        merge.endsAt(0, ends[0]);
        merge.endsAt(1, ends[1]);
        return take();
    }

    @Test
    void partitionsAreMergedByTimeAndATieGoesToTheEarlierWrite() {
        add(1, 1, 3, 4);
        add(0, 2, 3, 9);

        assertThat(take()).containsExactly("1b", "2a", "3b", "3a", "4b");
        assertThat(merge.nextOffset(0)).isEqualTo(2);
    }

    @Test
    void aPartitionThatIsEmptyIsWaitedForOnlyAMoment() {
        add(0, 5, 6);
        add(1);

        assertThat(takeAfterHold()).isEmpty();
        add(1, 4);
        assertThat(take()).containsExactly("4b");
        assertThat(takeAfterHold()).containsExactly("5a", "6a");
    }

    @Test
    void aPartitionWithUnreadRecordsIsWaitedForHoweverLong() {
        add(0, 5);
        ends[1] = 10;
        merge.readTo(1, 0, false);

        for (int round = 0; round < 5; round++) {
            assertThat(takeAfterHold()).isEmpty();
        }
    }

    @Test
    void aLiveFeedsNextStepDoesNotWaitButALeapDoes() {
        add(0, 5);
        add(1);
        for (int round = 0; round < 4; round++) {
            takeAfterHold();
        }

        add(0, 6, 7);

        assertThat(take()).containsExactly("6a");
    }

    @Test
    void aSensorWithAStuckClockDoesNotHurryItsPartition() {
        add(0, 1, 0, 2, 0, 3, 0, 4, 0);
        add(1, 1, 2, 3, 4);

        assertThat(take())
                .filteredOn(taken -> !taken.startsWith("0"))
                .containsExactly("1a", "1b", "2a", "2b", "3a", "3b", "4a");
    }

    @Test
    void oneWrongTimeDoesNotHoldUpItsPartition() {
        add(0, 1, 9_999, 2, 3);
        add(1, 1, 2, 3, 4);

        assertThat(take()).containsExactly("1a", "1b", "9999a", "2a", "2b", "3a");
    }
}

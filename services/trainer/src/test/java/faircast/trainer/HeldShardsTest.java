package faircast.trainer;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Frame;
import faircast.core.training.TrainingSample;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each of ten shards has one series, so it counts as 2,000 values until it has more steps than that. */
class HeldShardsTest {
    private static final HeldShards.Limits LIMITS = new HeldShards.Limits(3, 6_000, 10_000);
    private static final List<String> NAMES =
            IntStream.range(0, 10).mapToObj(Integer::toString).toList();
    private static final List<String> IN_ORDER =
            NAMES.stream().sorted(TrainingSample.order(3)).toList();

    private final HeldShards shards = new HeldShards();

    private void close(int from, int to) {
        for (int step = from; step <= to; step++) {
            for (String name : NAMES) {
                shards.put(name, new Frame(step, List.of(name), new double[] {step}), LIMITS);
            }
        }
    }

    private List<String> held() {
        return IN_ORDER.stream()
                .filter(name -> shards.all().get(name).snapshot().iterator().hasNext())
                .toList();
    }

    @Test
    void onlyTheFirstShardsAreHeldAndFewerAsTheyGrow() {
        close(1, 1);
        assertThat(held()).isEqualTo(IN_ORDER.subList(0, 4));
        close(2, 4_000);
        assertThat(held()).isEqualTo(IN_ORDER.subList(0, 2));
        assertThat(shards.all().get(IN_ORDER.get(1)).snapshot()).hasSize(4_000);
    }

    @Test
    void aDroppedShardsStepsStillCount() {
        close(1, 20);
        assertThat(shards.all().values()).hasSize(10).allSatisfy(shard -> {
            assertThat(shard.newestStep()).isEqualTo(20);
            assertThat(shard.countAfter(-5)).isEqualTo(20);
            assertThat(shard.countAfter(15)).isEqualTo(5);
        });
    }

    @Test
    void aShardWhoseFramesAreAllRemovedIsGone() {
        close(1, 2);
        NAMES.forEach(name -> shards.remove(name, 1));
        assertThat(shards.all()).hasSize(10);
        NAMES.forEach(name -> shards.remove(name, 2));
        assertThat(shards.all()).isEmpty();
    }

    @Test
    void shardsThatARoundLackedAreHeldWhateverTheirSize() {
        shards.holdAtLeast(7);
        close(1, 1);
        assertThat(held()).isEqualTo(IN_ORDER.subList(0, 7));
    }
}

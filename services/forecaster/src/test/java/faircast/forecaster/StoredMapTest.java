package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.forecaster.store.StorePath;
import faircast.forecaster.store.StoredMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

class StoredMapTest {
    @Test
    void itGoesOnFromReleaseOnesValuesAndStaysSmallThroughRestarts() {
        KeyValueStore<Bytes, byte[]> store =
                Stores.inMemoryKeyValueStore("state").get();
        store.init(new MockProcessorContext<>().getStateStoreContext(), store);
        StorePath path = new StorePath(store);
        Map<String, byte[]> expected = new HashMap<>(Map.of("old", new byte[] {1}, "0", new byte[] {2}));
        expected.forEach((name, value) -> path.at("singles").at(name).put(value));
        StoredMap map = new StoredMap(path.at("parts"), path.at("singles"));
        Random random = new Random(0);

        for (int write = 0; write < 1_000; write++) {
            if (write % 30 == 0) {
                map = new StoredMap(path.at("parts"), path.at("singles"));
                assertThat(map.read()).usingRecursiveComparison().isEqualTo(expected);
            }
            String name = Integer.toString(random.nextInt(10));
            byte[] value = new byte[random.nextInt(4)];
            random.nextBytes(value);
            map.put(name, value);
            map.write();
            expected.compute(name, (unused, before) -> value.length == 0 ? null : value);
        }

        assertThat(path.at("singles").names()).isEmpty();
        assertThat(store.approximateNumEntries()).isLessThan(200);
    }
}

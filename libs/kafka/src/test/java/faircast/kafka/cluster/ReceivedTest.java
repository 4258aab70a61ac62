package faircast.kafka.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.kafka.wire.SchemaHeader;
import faircast.kafka.wire.Topic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class ReceivedTest {
    @Test
    void aSchemaHeaderBecomesThePrefixAndAMalformedOneStopsNoReader() {
        assertThat(valueWith(new byte[] {0, 0, 0, 0, 3})).containsExactly(0, 0, 0, 0, 3, 9);
        assertThat(valueWith(new byte[] {7})).containsExactly(9);
    }

    private static byte[] valueWith(byte[] header) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("panels", 0, 0, new byte[1], new byte[] {9});
        record.headers().add(SchemaHeader.NAME, header);
        return Received.of(Topic.PANELS, record).value();
    }
}

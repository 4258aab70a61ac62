package faircast.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LoopbackTest {
    private static final int FIRST_OUTGOING_PORT_ON_LINUX = 32_768;

    @Test
    void freePortsDifferAndCannotBeTakenByAnOutgoingConnection() {
        assertThat(Stream.generate(Loopback::freePort).limit(200))
                .doesNotHaveDuplicates()
                .allMatch(port -> port < FIRST_OUTGOING_PORT_ON_LINUX);
    }
}

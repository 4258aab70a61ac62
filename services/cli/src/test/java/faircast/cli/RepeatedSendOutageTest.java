package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.embedded.EmbeddedCluster;
import faircast.embedded.Loopback;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepeatedSendOutageTest {
    private static final String CSV = "year,cases\n2018,1\n2019,2\n2020,3\n";

    @Test
    void whatChangedWhileTheBrokerWasDownIsSentWhenItIsBack(@TempDir Path directory) throws Exception {
        Path file = Files.writeString(directory.resolve("cases.csv"), CSV);
        int kafkaPort = Loopback.freePort();
        int registryPort = Loopback.freePort();
        EmbeddedCluster servers = EmbeddedCluster.start(directory.resolve("data"), kafkaPort, registryPort);
        try (Background send = new Background(
                "send",
                file.toString(),
                "--every=1s",
                "--bootstrap=" + servers.bootstrap(),
                "--registry=" + servers.registry())) {
            send.awaitPrinted("nothing has changed");
            servers.close();
            Files.writeString(file, CSV + "2021,4\n");
            send.awaitPrinted("no Kafka broker answers");

            servers = EmbeddedCluster.start(directory.resolve("data"), kafkaPort, registryPort);

            send.awaitPrinted("cases: sent 1 values and 0 nulls for 1 series, from 2021 to 2021");
        } finally {
            servers.close();
        }
    }

    @Test
    void theWaitDoublesUpToItsLimitUnlessTheServerAsksForMore() {
        Backoff backoff = new Backoff(Duration.ofSeconds(30));

        assertThat(Stream.of(0, 0, 600, 0, 0)
                        .map(asked ->
                                backoff.afterFailure(Duration.ofSeconds(asked)).toSeconds()))
                .containsExactly(5L, 10L, 600L, 30L, 30L);
        backoff.reset();
        assertThat(backoff.afterFailure(Duration.ZERO)).hasSeconds(5);
    }
}

package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlertCommandTest {
    private static final String ALERT = "threshold/low/north";

    @TempDir
    Path directory;

    @Test
    void anAlertOfARoutesFileIsAcknowledgedAndMutedFromTheCommandLine() throws Exception {
        try (Inbox inbox = new Inbox();
                RunningServer server = serve(inbox)) {
            Operator.send(
                    List.of(
                            "--bootstrap=127.0.0.1:" + server.kafkaPort,
                            "--registry=http://127.0.0.1:" + server.registryPort),
                    directory);
            RunningServer.SOON.until(() -> !inbox.bodies.isEmpty());
            assertThat(inbox.bodies.get(0))
                    .contains("low at north, 201", "https://example.com/#/panels/falling/alerts");

            assertThat(server.run("alert", "ack", "falling", ALERT + "h").err()).contains("did you mean \"" + ALERT);
            server.ok("alert", "ack", "falling", ALERT, "--by=Ana", "--note=seen");
            RunningServer.SOON.until(() -> inbox.bodies.toString().contains("Acknowledged by Ana: seen"));

            String muted = server.ok("alert", "mute", "falling", "--series=north", "--for=2h", "--reason=works");
            assertThat(muted).contains("muted all alerts of series north until", "firing now: 1");
            String mute = muted.replaceFirst("(?s).*, as (\\w+);.*", "$1");
            assertThat(server.ok("alert", "list"))
                    .contains(ALERT, "acknowledged by Ana, muted (" + mute + ")", "works");

            server.ok("alert", "unmute", "falling", mute);
            assertThat(server.ok("alert", "list", "falling")).contains(ALERT).doesNotContain(mute);
            assertThat(server.run("alert", "unmute", "falling", mute).code()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--webhook-format=sms, 'json, slack, teams'",
        "--webhook-format=slack, needs its address",
        "--webhook=http://127.0.0.1/ --webhook-format=pagerduty, FAIRCAST_WEBHOOK_TOKEN",
        "--routes=absent.yaml, absent.yaml",
        "auditor --routes=absent.yaml, needs the console",
        "--console-url=example.com, must be a URL"
    })
    void aMistakeInARouteStopsTheServerBeforeItListens(String options, String words) {
        Ran refused = Ran.of(("serve " + options).split(" "));

        assertThat(refused.err().lines()).singleElement().asString().contains(words);
        assertThat(refused.code()).isEqualTo(2);
    }

    private RunningServer serve(Inbox inbox) throws Exception {
        Path routes = Files.writeString(
                directory.resolve("routes.yaml"),
                "routes:\n  chat:\n    url: " + inbox.address() + "\n    format: slack\n    kind: threshold\n");
        return new RunningServer(
                directory.resolve("data"),
                Optional.empty(),
                "forecaster",
                "auditor",
                "console",
                "--routes=" + routes,
                "--console-url=https://example.com");
    }
}

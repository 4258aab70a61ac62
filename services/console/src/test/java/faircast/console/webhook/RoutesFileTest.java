package faircast.console.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.console.live.AlertFilter;
import faircast.console.webhook.format.Format;
import faircast.core.InputException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesFileTest {
    @TempDir
    Path directory;

    @Test
    void secretsComeFromTheEnvironmentAndIncidentsAreOnButForJson() throws IOException {
        List<Route> routes = read("""
                routes:
                  a-chat:
                    url: http://127.0.0.1/hooks/${SECRET}
                    format: slack
                    panel: [roads, rails]
                    group: Harris, TX
                    series: 01001
                    severity: warning, critical
                  b-plain: {url: "http://127.0.0.1/", token: "${SECRET}"}
                  c-manager: {url: "http://127.0.0.1:9093", format: alertmanager, incidents: no}
                """);

        assertThat(routes.get(0))
                .isEqualTo(new Route(
                        "a-chat",
                        URI.create("http://127.0.0.1/hooks/se$ame"),
                        Optional.empty(),
                        Format.SLACK,
                        new AlertFilter(Set.of("roads", "rails"), Set.of(), Set.of("Harris, TX"), Set.of("01001")),
                        Set.of("warning", "critical"),
                        true));
        assertThat(routes.get(1).token()).contains("se$ame");
        assertThat(routes.get(2).address()).hasPath("/api/v2/alerts");
        assertThat(routes).map(Route::incidents).containsExactly(true, false, false);
        assertThat(routes.toString()).doesNotContain("se$ame");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                                  | has no route
            http://127.0.0.1/sesame                                             | name as a key
            routes: [{name: a, url: "http://127.0.0.1/sesame"}]                 | name as a key
            routes: {a: {"url:http://127.0.0.1/sesame": 1}}                     | a space after each colon
            routes: {a: {url: "http://127.0.0.1/sesame}}                        | line 1
            routes: {a: {format: slack}}                                        | route a: it needs a url
            routes: {a: {url: sesame}}                                          | must be a URL
            routes: {a: {url: [sesame, sesame]}}                                | takes one value
            routes: {a: {url: "${ABSENT}"}}                                     | the variable ABSENT
            routes: {a: {url: "http://127.0.0.1/", tokn: sesame}}               | did you mean "token"
            routes: {a: {url: "http://127.0.0.1/", token: open sesame}}         | no spaces
            routes: {a: {url: "http://127.0.0.1/", format: sms}}                | json, slack, teams
            routes: {a: {url: "http://127.0.0.1/", format: pagerduty}}          | routing-key
            routes: {a: {url: "http://127.0.0.1/", routing-key: sesame}}        | the format pagerduty
            routes: {a: {url: "http://127.0.0.1/", severity: high}}             | critical, warning, info
            routes: {a: {url: "http://127.0.0.1/", kind: jam}}                  | not a kind of alert
            """)
    void aMistakeIsNamedWithNoSecretInIt(String text, String words) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("routes.yaml", words)
                .hasMessageNotContaining("sesame");
    }

    private List<Route> read(String text) throws IOException {
        return RoutesFile.read(Files.writeString(directory.resolve("routes.yaml"), text), Map.of("SECRET", "se$ame\n"));
    }
}

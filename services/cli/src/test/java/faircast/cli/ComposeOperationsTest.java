package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.embedded.EmbeddedCluster;
import faircast.embedded.Loopback;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** What Compose runs, without Docker: the four roles and the feed as it starts them, scraped by a real Prometheus. */
class ComposeOperationsTest {
    private static final List<String> ROLES = List.of("forecaster", "auditor", "trainer", "console");
    private static final Path MONITORING = Processes.ROOT.resolve("k8s/monitoring");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Map<String, String> VARIABLES = Map.of(
            "$panel",
            "simulated-roads",
            "${panel:percentencode}",
            "simulated-roads",
            "${series:percentencode}",
            "sim-sensor-001",
            "$group\"",
            ".*\"",
            "$grouping",
            "groups",
            "$__rate_interval",
            "1m",
            "$__range",
            "1h");

    private final Map<String, Integer> ports =
            ROLES.stream().collect(Collectors.toMap(role -> role, role -> Loopback.freePort()));
    private final int prometheus = Loopback.freePort();

    @TempDir
    private Path directory;

    @Test
    void everyQueryOfEveryDashboardReturnsData() throws Exception {
        try (EmbeddedCluster cluster = EmbeddedCluster.start(directory.resolve("cluster"));
                Inbox inbox = new Inbox();
                Processes processes = new Processes(directory)) {
            Map<String, String> addresses = new HashMap<>(Map.of(
                    "kafka:29092", cluster.bootstrap(),
                    "http://schema-registry:8081", cluster.registry().toString(),
                    "/run/secrets/token",
                            Files.writeString(directory.resolve("token"), Operator.TOKEN)
                                    .toString(),
                    "${FAIRCAST_WEBHOOK:-}", inbox.address(),
                    "${FAIRCAST_WEBHOOK_TOKEN:-}", ""));
            for (String role : ROLES) {
                startService(processes, role, addresses, "--port=" + ports.get(role));
                addresses.put(role + ":8080", "'" + Loopback.HOST + ":" + ports.get(role) + "'");
            }
            startPrometheus(processes, addresses);
            for (String role : ROLES) {
                Operator.SOON.until(() -> {
                    processes.requireNoneFailed();
                    return Operator.get(ports.get(role), "/health/ready").statusCode() == 200;
                });
            }
            startService(processes, "feed", addresses);

            Set<String> waiting = queries();
            assertThat(waiting).hasSizeGreaterThan(50);
            Operator.SOON.untilAsserted(() -> {
                processes.requireNoneFailed();
                for (String query : List.copyOf(waiting)) {
                    if (returnsData(query)) {
                        waiting.remove(query);
                    }
                }
                assertThat(waiting).isEmpty();
            });
            assertThat(ask("sum(up)").at("/0/value/1").asInt()).isEqualTo(ROLES.size());
            assertThat(Operator.get(prometheus, "/api/v1/rules").body())
                    .contains("FaircastAlert")
                    .doesNotContain("\"health\":\"err\"");
        }
    }

    private static void startService(Processes processes, String name, Map<String, String> addresses, String... more)
            throws IOException {
        // This reader follows YAML's merge keys, and Jackson's does not.
        JsonNode compose =
                JSON.valueToTree(new Yaml().load(Files.readString(Processes.ROOT.resolve("docker-compose.yml"))));
        JsonNode service = compose.get("services").get(name);
        processes.container(
                name,
                Stream.concat(service.get("command").valueStream().map(JsonNode::asText), Stream.of(more))
                        .toList(),
                service.get("environment")
                        .propertyStream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().asText())),
                addresses);
    }

    private void startPrometheus(Processes processes, Map<String, String> addresses) throws IOException {
        String settings =
                Processes.replaced(Files.readString(MONITORING.resolve("prometheus/prometheus.yml")), addresses);
        assertThat(settings).as("only the test's own processes are scraped").doesNotContain(":8080");
        Files.writeString(directory.resolve("prometheus.yml"), settings);
        Files.copy(MONITORING.resolve("prometheus/rules.yml"), directory.resolve("rules.yml"));
        processes.start(
                "prometheus",
                List.of(
                        "prometheus",
                        "--config.file=prometheus.yml",
                        "--storage.tsdb.path=samples",
                        "--web.listen-address=" + Loopback.HOST + ":" + prometheus),
                Map.of());
    }

    /** The dashboards' PromQL and API paths, their variables' queries, and each metric that a rule reads. */
    private static Set<String> queries() throws IOException {
        Set<String> queries = new TreeSet<>();
        try (Stream<Path> files = Files.list(MONITORING.resolve("grafana/dashboards"))) {
            for (Path file : files.toList()) {
                JsonNode dashboard = JSON.readTree(file.toFile());
                queries.addAll(dashboard.findValuesAsText("expr"));
                queries.addAll(dashboard.findValuesAsText("url"));
                dashboard.findValuesAsText("query").stream()
                        .filter(query -> query.startsWith("label_values("))
                        .forEach(query -> queries.add(query.replaceAll(
                                "label_values\\((.*), (\\w+)\\)", "count by ($2) ($1) unless on ($2) vector(0)")));
            }
        }
        Pattern.compile("faircast_\\w+")
                .matcher(Files.readString(MONITORING.resolve("prometheus/rules.yml")))
                .results()
                .forEach(metric -> queries.add(metric.group()));
        return queries;
    }

    private boolean returnsData(String query) throws IOException, InterruptedException {
        // Of the demo's panels, only the counties are revised.
        String asked = query.contains("_completeness") ? query.replace("$panel", "simulated-counties") : query;
        if (query.contains("$grouping") && !returnsData(byState(query))) {
            return false;
        }
        String filled = Processes.replaced(asked, VARIABLES);
        if (filled.startsWith("/api/")) {
            HttpResponse<String> answer = Operator.get(ports.get("console"), filled);
            return answer.statusCode() == 200 && answer.body().contains("sim-sensor-001");
        }
        return ask(filled)
                .valueStream()
                .anyMatch(sample -> !sample.at("/value/1").asText().equals("NaN"));
    }

    /** Only the counties have a second grouping. */
    private static String byState(String query) {
        return query.replace("$panel", "simulated-counties").replace("$grouping", "state");
    }

    private JsonNode ask(String query) throws IOException, InterruptedException {
        String path = "/api/v1/query?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8);
        return JSON.readTree(Operator.get(prometheus, path).body()).at("/data/result");
    }
}

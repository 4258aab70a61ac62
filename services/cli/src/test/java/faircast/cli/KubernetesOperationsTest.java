package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import faircast.embedded.Loopback;
import io.fabric8.openshift.api.model.monitoring.v1.PodMonitorSpec;
import io.fabric8.openshift.api.model.monitoring.v1.PrometheusRuleSpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manifests, applied to a real control plane. The containers of the pods that it admits are run as processes. */
class KubernetesOperationsTest {
    private static final String OVERLAY = "k8s/overlays/existing-cluster";
    private static final String MONITORING = "k8s/monitoring";
    private static final String STRICT = "--validate=strict";
    private static final YAMLMapper YAML = new YAMLMapper();
    /** Two forecasters, two auditors, a trainer and a console. */
    private static final int PODS = 6;

    @TempDir
    private static Path shared;

    private static ControlPlane kubernetes;

    @BeforeAll
    static void applyTheManifests() throws Exception {
        kubernetes = new ControlPlane(shared);
        kubernetes.start();
        String kinds = write(CustomResource.definition("PodMonitor", PodMonitorSpec.class) + "---\n"
                + CustomResource.definition("PrometheusRule", PrometheusRuleSpec.class));
        kubernetes.kubectl("create", "-f", kinds);
        Operator.SOON.until(
                () -> kubernetes.attempt("get", "podmonitors,prometheusrules").code() == 0);
        kubernetes.kubectl("apply", STRICT, "-k", OVERLAY);
        kubernetes.kubectl("apply", STRICT, "-k", MONITORING);
        awaitPods("faircast");
    }

    @AfterAll
    static void stop() throws InterruptedException {
        kubernetes.close();
    }

    @Test
    void theOverlaysNamespaceRefusesAPodThatIsNotRestricted() throws Exception {
        Ran ran = kubernetes.attempt("run", "loose", "--image=faircast", "--dry-run=server");

        assertThat(ran.err()).contains("Forbidden", "violates PodSecurity \"restricted");
    }

    @Test
    void theBasesPodsAreAdmittedAsRestrictedToo() throws Exception {
        kubernetes.kubectl("create", "namespace", "base");
        kubernetes.kubectl("label", "namespace", "base", "pod-security.kubernetes.io/enforce=restricted");
        kubernetes.kubectl("apply", STRICT, "--namespace=base", "-k", "k8s/base");

        awaitPods("base");
    }

    @ParameterizedTest
    @CsvSource({
        OVERLAY + ", readinessProbe, readynessProbe",
        MONITORING + ", jobLabel, joblabel",
        MONITORING + ", annotations, annotation"
    })
    void aMisspelledFieldIsRefused(String folder, String right, String wrong) throws Exception {
        String misspelled = kubernetes.kubectl("kustomize", folder).replace(right + ":", wrong + ":");
        Ran ran = kubernetes.attempt("create", STRICT, "--dry-run=server", "-f", write(misspelled));

        assertThat(ran.err()).containsPattern("unknown field \"spec[^\"]*\\." + wrong + "\"");
    }

    @Test
    void everyPodIsProbedAndHasRoomBeyondItsHeap() throws Exception {
        assertThat(containers()).hasSize(4).allSatisfy(container -> {
            String heap = container.get("env").findValuesAsText("value").stream()
                    .filter(value -> value.startsWith("-Xmx"))
                    .findFirst()
                    .orElseThrow();

            assertThat(container.at("/livenessProbe/httpGet/path").asText()).isEqualTo("/health/live");
            assertThat(container.at("/readinessProbe/httpGet/path").asText()).isEqualTo("/health/ready");
            assertThat(mebibytes(container.at("/resources/limits/memory").asText()))
                    .isGreaterThan(mebibytes(heap.substring("-Xmx".length())));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "service/faircast, /spec/selector, 6",
        "service/faircast-console, /spec/selector, 1",
        "poddisruptionbudget/faircast-forecaster, /spec/selector/matchLabels, 2",
        "poddisruptionbudget/faircast-auditor, /spec/selector/matchLabels, 2",
        "podmonitor/faircast, /spec/selector/matchLabels, 6"
    })
    void everySelectorFindsItsPods(String object, String selector, int pods) throws Exception {
        String labels = kubernetes
                .get(object)
                .at(selector)
                .propertyStream()
                .map(label -> label.getKey() + "=" + label.getValue().asText())
                .collect(Collectors.joining(","));

        assertThat(labels).isNotEmpty();
        assertThat(kubernetes.get("pods", "--selector=" + labels).get("items")).hasSize(pods);
    }

    @Test
    void theOperatorAndAPrometheusThatMountsThemGetTheRulesThatComposeDoes() throws Exception {
        String rules = Files.readString(Processes.ROOT.resolve(MONITORING + "/prometheus/rules.yml"));

        assertThat(kubernetes.get("prometheusrule/faircast").get("spec")).isEqualTo(YAML.readTree(rules));
        assertThat(kubernetes
                        .get("configmap/faircast-rules")
                        .at("/data/rules.yml")
                        .asText())
                .isEqualTo(rules);
    }

    @Test
    void theDashboardsDataSourceLeadsToTheConsolesService() throws Exception {
        JsonNode provisioned = kubernetes.get("configmaps", "--selector=grafana_datasource=1");
        JsonNode source = YAML.readTree(
                        provisioned.at("/items/0/data/faircast.yaml").asText())
                .at("/datasources/0");
        JsonNode dashboards = kubernetes.get("configmaps", "--selector=grafana_dashboard=1");
        JsonNode service = kubernetes.get("service/faircast-console");
        String address = "http://faircast-console.%s.svc:%s"
                .formatted(service.at("/metadata/namespace").asText(), service.at("/spec/ports/0/port"));

        assertThat(source.get("url").asText()).isEqualTo(address);
        assertThat(source.at("/jsonData/allowedHosts/0").asText()).isEqualTo(address);
        assertThat(dashboards.at("/items/0/data/quality.json").asText())
                .contains(source.get("type").toString());
    }

    @Test
    void theFourRolesRunOnASecuredClusterAsTheOverlayStartsThem(@TempDir Path directory) throws Exception {
        try (SecuredCluster cluster = new SecuredCluster(directory);
                Inbox inbox = new Inbox();
                Processes processes = new Processes(directory)) {
            Map<String, String> secrets = Map.of(
                    "faircast/token",
                    Operator.TOKEN,
                    "faircast/webhook",
                    inbox.address(),
                    "faircast-kafka/sasl-jaas-config",
                    SecuredCluster.login(SecuredCluster.USER, SecuredCluster.PASSWORD) + "\n",
                    "faircast-kafka/registry-user-info",
                    SecuredCluster.USER + ":" + SecuredCluster.PASSWORD + "\n");
            Map<String, String> addresses = Map.of(
                    "kafka.example.com:9093", cluster.bootstrap,
                    "https://schema-registry.example.com", cluster.registry().toString(),
                    "/etc/faircast/ca.crt", cluster.certificate.toString());
            Map<String, Integer> ports = new HashMap<>();
            for (JsonNode container : containers()) {
                String role = container.at("/args/1").asText();
                ports.put(role, Loopback.freePort());
                List<String> arguments = Stream.concat(
                                container.get("args").valueStream().map(JsonNode::asText),
                                Stream.of("--port=" + ports.get(role)))
                        .toList();
                processes.container(role, arguments, environmentOf(container, secrets), addresses);
            }

            for (int port : ports.values()) {
                Operator.SOON.until(() -> {
                    processes.requireNoneFailed();
                    return Operator.get(port, "/health/ready").statusCode() == 200;
                });
            }
            Operator.send(cluster.arguments(), directory);
            Operator.awaitResults(ports.get("console"), processes::requireNoneFailed);
            Operator.SOON.until(() -> inbox.bodies.toString().contains("threshold/low/north"));
            assertThat(ports.keySet())
                    .hasSize(4)
                    .allSatisfy(role -> assertThat(processes.log(role))
                            .doesNotContain("ERROR", SecuredCluster.PASSWORD, Operator.TOKEN));
        }
    }

    /** Admission judges the pods that the controllers make, and reports a refusal only as an event. */
    private static void awaitPods(String namespace) {
        String in = "--namespace=" + namespace;
        Operator.SOON
                .failFast(() -> assertThat(kubernetes.get("events", in).findValuesAsText("message"))
                        .noneMatch(message -> message.contains("PodSecurity")))
                .untilAsserted(() ->
                        assertThat(kubernetes.get("pods", in).get("items")).hasSize(PODS));
    }

    /** One for each role. */
    private static List<JsonNode> containers() throws Exception {
        return List.copyOf(kubernetes
                .get("pods")
                .get("items")
                .valueStream()
                .map(pod -> pod.at("/spec/containers/0"))
                .collect(Collectors.toMap(container -> container.get("args"), same -> same, (first, next) -> first))
                .values());
    }

    private static Map<String, String> environmentOf(JsonNode container, Map<String, String> secrets) throws Exception {
        Map<String, String> environment = new HashMap<>();
        for (JsonNode source : container.get("envFrom")) {
            kubernetes
                    .get("configmap/" + source.at("/configMapRef/name").asText())
                    .get("data")
                    .forEachEntry((name, value) -> environment.put(name, value.asText()));
        }
        for (JsonNode variable : container.get("env")) {
            JsonNode secret = variable.at("/valueFrom/secretKeyRef");
            String value = secret.isMissingNode()
                    ? variable.get("value").asText()
                    : secrets.get(secret.get("name").asText() + "/"
                            + secret.get("key").asText());
            if (value == null) {
                assertThat(secret.path("optional").asBoolean())
                        .as(variable.toString())
                        .isTrue();
            } else {
                environment.put(variable.get("name").asText(), value);
            }
        }
        return environment;
    }

    /** Of a size as Java or Kubernetes writes it, such as 2g or 2560Mi. */
    private static int mebibytes(String size) {
        assertThat(size).matches("\\d+(m|Mi|g|Gi)");
        return Integer.parseInt(size.replaceAll("\\D", "")) * (size.matches(".*[gG].*") ? 1_024 : 1);
    }

    private static String write(String manifests) throws Exception {
        return Files.writeString(Files.createTempFile(shared, "manifests", ".yaml"), manifests)
                .toString();
    }
}

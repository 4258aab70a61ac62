package faircast.forecaster;

import static org.awaitility.Awaitility.await;

import faircast.embedded.Loopback;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Apicurio Registry in a process of its own, in memory. The {@code operations} profile unpacks it. */
final class Apicurio implements AutoCloseable {
    private final int port = Loopback.freePort();
    private final HttpClient http = HttpClient.newHttpClient();
    private final Path log;
    private final Process process;

    Apicurio(Path directory) throws IOException {
        log = directory.resolve("apicurio.log");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx384m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dquarkus.http.host=" + Loopback.HOST,
                        "-Dquarkus.http.port=" + port,
                        // Sentry is its only telemetry.
                        "-Dregistry.enable.sentry=false",
                        "-jar",
                        System.getProperty("apicurio.jar"))
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // Variables could give it a Sentry address, a database or a sink for its events.
        builder.environment().clear();
        process = builder.start();
    }

    /** Where it serves Confluent's API. */
    URI address() {
        return URI.create("http://" + Loopback.HOST + ":" + port + "/apis/ccompat/v6");
    }

    /** Registers a schema, since the first takes seconds that a client under test would not wait. */
    void awaitReady() {
        await().atMost(Duration.ofMinutes(3))
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> {
                    if (!process.isAlive()) {
                        throw new IllegalStateException("Apicurio has stopped:\n" + Files.readString(log));
                    }
                    return call("POST", "/subjects/first/versions", "{\"schema\": \"\\\"int\\\"\"}")
                                    .statusCode()
                            == 200;
                });
    }

    HttpResponse<String> call(String method, String path, String json) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address() + path))
                .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                .method(method, HttpRequest.BodyPublishers.ofString(json))
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }
}

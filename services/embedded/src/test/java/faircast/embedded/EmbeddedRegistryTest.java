package faircast.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedRegistryTest {
    /** Records on topics carry it, so it must be the same in every release. */
    private static final String GUID_OF_LONG = "e1dd9a1e-f98b-351b-9369-0370b393966b";

    private static final String LONG = "{\"schema\": \"\\\"long\\\"\"}";

    private final HttpClient http = HttpClient.newHttpClient();

    @TempDir
    private Path directory;

    @Test
    void aSchemaThatTheFirstReleaseStoredHasOneGuidInEveryAnswer() throws Exception {
        Files.writeString(directory.resolve("schemas.json"), """
                {"format": 1, "versions": [{"subject": "a", "version": 1, "id": 7, "schema": "\\"long\\""}]}""");

        try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
            assertThat(new JsonNode[] {
                        call(registry, "/schemas/guids/" + GUID_OF_LONG, ""),
                        call(registry, "/schemas/ids/7", ""),
                        call(registry, "/subjects/a/versions/latest", ""),
                        call(registry, "/subjects/a", LONG),
                        call(registry, "/subjects/b/versions", LONG)
                    })
                    .extracting(answer ->
                            answer.path("guid").asText() + answer.path("schema").asText())
                    .containsOnly(GUID_OF_LONG + "\"long\"");
        }
        assertThat(directory.resolve("schemas.json"))
                .content()
                .contains("\"b\"")
                .doesNotContain("guid");
    }

    @Test
    void aGuidOutlastsARestartAndAnotherIsNotFound() throws Exception {
        String guid;
        try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
            guid = call(registry, "/subjects/a/versions", LONG.replace("long", "int"))
                    .path("guid")
                    .asText();
        }

        try (EmbeddedRegistry registry = EmbeddedRegistry.start(directory, 0)) {
            assertThat(call(registry, "/schemas/guids/" + guid, "")
                            .path("schema")
                            .asText())
                    .isEqualTo("\"int\"");
            assertThat(call(registry, "/schemas/guids/" + GUID_OF_LONG, "")
                            .path("error_code")
                            .asInt())
                    .isEqualTo(40403);
        }
    }

    private JsonNode call(EmbeddedRegistry registry, String path, String body) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(registry.address().resolve(path))
                .method(body.isEmpty() ? "GET" : "POST", HttpRequest.BodyPublishers.ofString(body))
                .build();
        return new ObjectMapper()
                .readTree(
                        http.send(request, HttpResponse.BodyHandlers.ofString()).body());
    }
}

package faircast.tables.fetch;

import static faircast.tables.fetch.RawServer.answer;
import static faircast.tables.fetch.RawServer.head;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.settings.Settings;
import faircast.tables.DataFiles;
import faircast.tables.parquet.ApacheFile;
import faircast.tables.table.InputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class WebSourceTest {
    private static final String CSV = "year,place,cases\n2019,a,100\n2020,a,250\n";
    private static final String OLD = "Last-Modified: Sat, 03 Oct 2020 08:00:00 GMT";

    @AutoClose
    private final RawServer server = new RawServer();

    private final List<Duration> pauses = new ArrayList<>();

    WebSourceTest() throws IOException {}

    private Source source(String url, Map<String, String> environment) {
        return new WebSource(WebAddress.parse(url), new HttpGet(environment, HttpGet.MAX_SILENCE), pauses::add);
    }

    private Source source() {
        return source("http://me:s3cret@" + server.host() + "/v1/cases.csv?key=s3cret", Map.of());
    }

    private Dataset load(Source source) throws InterruptedException {
        InputFile copy = Download.of(source, pauses::add, Progress.SILENT);
        return new DataFiles(List.of(copy), Settings.EMPTY, Map.of()).load(Progress.SILENT);
    }

    private static String gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(ISO_8859_1));
        }
        return packed.toString(ISO_8859_1);
    }

    @Test
    void aPackedFileBehindARedirectIsReadAndNamedForTheGivenAddress() throws Exception {
        server.will(answer(302, "", "Location: ../blob?id=7"), answer(200, gzip(gzip(CSV)), "Content-Encoding: gzip"));

        Dataset data = load(source("http://" + server.host() + "/v1/new cases?where=a>1", Map.of()));

        assertThat(data.panel().name()).isEqualTo("new-cases");
        assertThat(data.frames().get(1).values()).containsExactly(250);
        assertThat(server.requests.get(0)).startsWith("GET /v1/new%20cases?where=a%3E1 ");
        assertThat(server.requests.get(1)).startsWith("GET /blob?id=7 ");
    }

    @Test
    void parquetShowsByItselfWhetherItIsWhole(@TempDir Path folder) throws Exception {
        Path file = ApacheFile.write(
                folder.resolve("f"),
                "required int32 year; required int32 cases;",
                List.of(
                        row -> row.append("year", 2019).add("cases", 100),
                        row -> row.append("year", 2020).add("cases", 250)));
        String whole = RawServer.head(200) + Files.readString(file, ISO_8859_1);
        server.will(whole.substring(0, whole.length() - 20), whole);

        assertThat(load(source()).frames().get(1).values()).containsExactly(250);
        assertThat(server.requests).hasSize(2);
    }

    static Stream<Arguments> brokenAnswers() throws IOException {
        String cut = CSV.substring(0, CSV.length() - 2);
        String packed = gzip(CSV);
        return Stream.of(
                arguments(answer(404, CSV), "answered 404"),
                arguments(answer(206, CSV), "answered 206"),
                arguments(answer(401, ""), "FAIRCAST_FETCH_HEADERS"),
                arguments(answer(200, ""), "it is empty"),
                arguments(answer(200, "\n<!DOCTYPE html><p>Sorry, 2020\n"), "a web page"),
                arguments(answer(200, "<h1>Down</h1>"), "a web page"),
                arguments(answer(200, CSV, "Content-Encoding: br"), "Content-Encoding"),
                arguments(head(200, "Content-Length: 999") + CSV, "of 999 bytes"),
                arguments(head(200, "Transfer-Encoding: chunked") + "11\r\nyear,place,cases\n\r\n", "cannot fetch"),
                arguments(answer(200, packed.substring(0, packed.length() - 9)), "damaged or cut short"),
                arguments(answer(200, "PK\u0003\u0004 and no more"), "damaged or cut short"),
                arguments(head(200) + cut, "its last line has no end"),
                arguments(answer(302, "", "Location: file:///data.csv"), "no web address"),
                arguments("nonsense\r\n\r\n", "no proper answer"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("brokenAnswers")
    void aBrokenAnswerGivesNoFileAndShowsNoSecret(String answer, String why) {
        server.will(answer);

        try (WatchedFile file = new WatchedFile(source())) {
            assertThatThrownBy(() -> file.refresh(Progress.SILENT))
                    .isInstanceOf(FetchFailure.class)
                    .hasMessageContaining("http://" + server.host() + "/v1/cases.csv?...")
                    .hasMessageContaining(why)
                    .hasMessageNotContaining("s3cret");
        }
    }

    @Test
    void aBodyThatStallsTimesOut() {
        server.will(head(200, "Content-Length: 999") + CSV + RawServer.STALL);
        WebAddress address = WebAddress.parse("http://" + server.host());

        try (WatchedFile file =
                new WatchedFile(new WebSource(address, new HttpGet(Map.of(), Duration.ofMillis(500)), pauses::add))) {
            assertThatThrownBy(() -> file.refresh(Progress.SILENT)).hasMessageContaining("has sent nothing for");
        }
    }

    @Test
    void aBodyWithNoLengthMustComeTheSameTwice() throws Exception {
        server.will(head(200) + CSV, head(200) + CSV + "2021,a,7\n");
        server.will(head(200) + CSV + "2021,a,7\n", head(200) + CSV + "2021,a,7\n");

        assertThat(load(source()).frames()).hasSize(3);
        assertThat(server.requests).hasSize(4);
    }

    @Test
    void aBusyServerIsAskedAgainWhenItSaysAndAWrongAddressIsNot() throws Exception {
        server.will(answer(503, "", "Retry-After: 7"));
        server.will(
                answer(429, "", "Date: Sat, 03 Oct 2020 08:00:00 GMT", "Retry-After: Sat, 03 Oct 2020 08:00:09 GMT"));
        server.will(answer(200, CSV.strip()), answer(404, ""));

        assertThat(load(source()).frames()).hasSize(2);
        assertThatThrownBy(() -> load(source())).isInstanceOf(InputException.class);
        assertThat(pauses).containsExactly(Duration.ofSeconds(7), Duration.ofSeconds(9));
    }

    @Test
    void secretsGoOnlyToTheServerThatTheyWereGivenFor() throws Exception {
        try (RawServer other = new RawServer()) {
            server.will(
                    answer(301, "", "Location: /moved"), answer(307, "", "Location: http://" + other.host() + "/x"));
            other.will(answer(200, CSV));

            load(source("http://me:p%40ss@" + server.host() + "/", Map.of(HttpGet.HEADERS_VARIABLE, "X-Key: k3y\n")));

            assertThat(server.requests)
                    .hasSize(2)
                    .allSatisfy(
                            request -> assertThat(request).contains("Authorization: Basic bWU6cEBzcw==", "X-Key: k3y"));
            assertThat(other.requests).singleElement().asString().doesNotContain("Authorization", "k3y");
        }
    }

    @Test
    void aMistypedAddressOrHeaderIsRefusedWithoutBeingQuoted() {
        assertThatThrownBy(() -> Source.of("http://me:s3/cret@127.0.0.1/x", Map.of()))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("cret");
        assertThatThrownBy(() -> Source.of("ftp://me:s3cret@127.0.0.1/x", Map.of()))
                .hasMessageStartingWith("only http and https");
        assertThatThrownBy(() -> Source.of("http://127.0.0.1/x", Map.of(HttpGet.HEADERS_VARIABLE, "Bearer s3cret")))
                .isInstanceOf(InputException.class)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void onlyAVersionThatWasKeptMakesTheNextRequestConditional() throws Exception {
        String whole = answer(200, CSV, "ETag: \"v1\"", OLD);
        server.will(whole, whole, head(304));

        try (WatchedFile file = new WatchedFile(source())) {
            assertThat(file.refresh(Progress.SILENT)).isTrue();
            assertThat(file.refresh(Progress.SILENT)).isTrue();
            file.keep();
            assertThat(file.refresh(Progress.SILENT)).isFalse();
            assertThat(file.newest().path()).hasContent(CSV);
        }
        assertThat(server.requests.get(1)).doesNotContain("If-");
        assertThat(server.requests.get(2))
                .contains("If-None-Match: \"v1\"", "If-Modified-Since: Sat, 03 Oct 2020 08:00:00 GMT");
    }

    @Test
    void theDateOfAFileThatChangedJustNowIsNotTrusted() throws Exception {
        String fresh = answer(200, CSV, OLD, "Date: Sat, 03 Oct 2020 08:00:00 GMT");
        server.will(fresh, fresh, answer(200, CSV));

        try (WatchedFile file = new WatchedFile(source())) {
            file.refresh(Progress.SILENT);
            file.keep();
            assertThat(file.refresh(Progress.SILENT)).isFalse();
        }
        assertThat(server.requests).hasSize(3).noneMatch(request -> request.contains("If-"));
    }
}

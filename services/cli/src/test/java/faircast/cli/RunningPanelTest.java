package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** What the commands do to a panel that is running already. */
class RunningPanelTest {
    private static final String SETTINGS = """
            step: 1y
            model: holt
            series: places.csv
            groups: {by: region}
            values: {min: 0}
            columns: {value: cases}
            rows: {keep: {age: all}}
            alerts: {thresholds: {surge: {above: 100}}}
            """;

    @TempDir
    private static Path directory;

    private static RunningServer server;

    private String name;
    private String data;
    private String panel;

    @BeforeAll
    static void serve() throws IOException {
        server = new RunningServer(directory.resolve("data"), Optional.empty());
        write("places.csv", "series,region\n01,north\n02,south\n");
    }

    @AfterAll
    static void stop() throws InterruptedException {
        server.close();
    }

    /** Series 01 is at 500 and 02 at 5, among columns and rows that only the panel file tells apart. */
    @BeforeEach
    void sendWithItsPanelFile(TestInfo test) throws IOException {
        name = test.getTestMethod().orElseThrow().getName();
        StringBuilder csv = new StringBuilder("year,place,age,value,cases\n");
        for (int year = 2001; year <= 2012; year++) {
            csv.append("%1$d,1,all,%1$d.5,500\n%1$d,1,young,3,200\n%1$d,2,all,%1$d.5,5\n".formatted(year));
        }
        data = write(name + ".csv", csv.toString());
        panel = write(name + ".yaml", "name: " + name + "\n" + SETTINGS);
        Ran first = server.run("send", data, "--panel", panel);
        assertThat(first.err()).contains(name + ": created, version 1, 2 declared series");
        RunningServer.SOON.until(() -> server.tail("alerts", name).contains("threshold/surge/01"));
    }

    @Test
    void sendingAgainWithoutThePanelFileChangesNothing() {
        String before = server.ok("panel", "show", name);

        Ran again = server.run("send", data);
        server.ok("send", data, "--to=2012", "--set=alerts.thresholds.marker.below=10");

        assertThat(again.outOfSuccess()).contains("sent 24 values and 0 nulls for 2 series");
        assertThat(again.err()).doesNotContain("changed,");

        assertThat(before).contains("model: holt", "groups.by: region", "values.min: 0", "surge.above: 100");
        assertThat(server.ok("panel", "show", name).lines())
                .containsAll(before.lines().skip(1).toList());
        RunningServer.SOON.until(() -> server.tail("alerts", name).contains("threshold/marker/02"));
        assertThat(server.tail("alerts", name)).doesNotContain("resolved");
        assertThat(server.tail("forecasts", name)).doesNotContain("\"revision\":2");
    }

    @Test
    void newestOnlyPublishesTheLastOriginOfAHistoryAndNoEarlierOne() {
        String loaded = name + "-history";

        server.ok("send", data, "--panel", panel, "--set=name=" + loaded, "--to=2010", "--newest-only");

        assertThat(server.ok("panel", "show", loaded)).containsPattern("publish.from: .?2010");
        RunningServer.SOON.until(() -> server.tail("alerts", loaded).contains("threshold/surge/01"));
        assertThat(server.tail("forecasts", loaded).lines())
                .hasSize(2)
                .allMatch(line -> line.contains("\"origin\":\"2010") && line.contains("\"revision\":0"));
        assertThat(server.run("send", data, "--set=publish.from=soon").err()).contains("must be a time such as");
    }

    @Test
    void setChangesOnlyWhatItNamesAndEveryChangeIsPrinted() {
        Ran sent = server.run("send", data, "--set=horizon=2", "--set=values.min=");
        String applied = server.ok("panel", "apply", "--set=name=" + name, "--model=last-value");
        String reset = server.ok("panel", "apply", panel);

        assertThat(sent.err().lines())
                .containsSequence(
                        name + ": changed, version 2, 2 declared series",
                        "  horizon: (not set) -> 2",
                        "  values.min: 0 -> (not set)");
        assertThat(applied.lines())
                .containsExactly(name + ": changed, version 3, 2 declared series", "  model: holt -> last-value");
        assertThat(reset.lines().skip(1))
                .startsWith("  horizon: 2 -> (not set)", "  model: last-value -> holt", "  values.min: (not set) -> 0");
    }

    @Test
    void aPlainFileIsReadAndTheLayoutIsKept() throws IOException {
        String more = write("more.csv", "time,series,value\n2013,01,500\n2013,02,5\n2013,03,9\n");

        Ran sent = server.run("send", more, "--set=name=" + name);

        assertThat(sent.outOfSuccess()).contains("sent 3 values");
        assertThat(sent.err()).contains("do not fit this data", "  1 series added: \"03\"");
        assertThat(server.ok("panel", "show", name)).contains("columns.value: cases", "rows.keep.age: all");
    }

    @Test
    void aFileOfAnotherMeasureIsRefusedUnlessItsColumnIsNamed() throws IOException {
        String deaths = write("deaths.csv", "year,place,age,deaths\n2011,1,all,3\n2012,1,all,4\n");

        Ran refused = server.run("send", deaths, "--set=name=" + name);

        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("the panel's columns.value", "has no column \"cases\"");
        assertThat(server.ok("send", deaths, "--set=name=" + name, "--set=columns.value=deaths"))
                .contains("sent 2 values");
    }

    @Test
    void aFileOfEdgesAddsToTheDeclaredSeries() throws IOException {
        String edges = write("edges.csv", "from,to\n01,03\n");

        String applied = server.ok("panel", "apply", "--set=name=" + name, "--set=edges=" + edges);

        assertThat(applied).contains("3 declared series", "1 series added").doesNotContain("removed");
    }

    @Test
    void forecastsAndAlertsFollowAChangeWithNoNewData() {
        server.ok("panel", "apply", panel, "--model=last-value", "--set=alerts.thresholds.surge.above=1000");

        RunningServer.SOON.untilAsserted(
                () -> assertThat(server.tail("alerts", name).lines())
                        .last()
                        .asString()
                        .contains("threshold/surge/01", "resolved"));
        assertThat(server.tail("forecasts", name).lines())
                .last()
                .asString()
                .contains("\"model\":\"last-value\"", "\"origin\":\"2012", "\"revision\":1");
    }

    @Test
    void aSpikeHasAnAlertAndAMarkUntilItsValueIsRevised() {
        String spike = "{\"panel\":\"%s\",\"series\":\"%s\",\"time\":\"2013-01-01\",\"value\":%d}";
        String detail = "/api/panels/" + name + "/detail?series=01";

        server.produce(spike.formatted(name, "01", 9_000), spike.formatted(name, "02", 5));

        RunningServer.SOON.untilAsserted(() -> {
            assertThat(server.tail("alerts", name))
                    .contains("data-quality/series/01", "9000 on 2013 looks like a spike");
            assertThat(server.get(detail)).contains("9000 on 2013 looks like a spike");
        });

        server.produce(spike.formatted(name, "01", 510));

        RunningServer.SOON.untilAsserted(() -> {
            assertThat(server.tail("alerts", name)).contains("The finding is withdrawn");
            assertThat(server.get(detail)).contains("\"findings\":[]");
        });
    }

    @Test
    void aFewCorrectionsToAPanelOfAbsentZerosEraseNothing() throws IOException {
        String own = "--set=name=zeros";
        String first = write("zeros.csv", "time,series,value\n2010,a,4\n2010,b,1\n2012,a,5\n2012,b,7\n");
        server.ok("send", first, own, "--set=step=1y", "--set=values.absent=zero", "--model=last-value");
        RunningServer.SOON.until(() -> server.tail("forecasts", "zeros").contains("\"origin\":\"2012"));

        Ran sent = server.run("send", write("fixes.csv", "time,series,value\n2010,b,2\n2012,a,6\n"), own);

        assertThat(server.tail("forecasts", "zeros")).contains("\"origin\":\"2011");
        assertThat(sent.outOfSuccess()).contains("sent 2 values and 0 nulls");
        assertThat(sent.err()).contains("4 missing values are at closed steps");
    }

    @Test
    void theCalendarThatAFileGaveOutlastsItsPanelFileAndCannotChange() throws IOException {
        String settings = write("cycles.yaml", "name: cycles\nstep: 2w\nmodel: last-value\n");
        server.ok("send", write("cycles.csv", "date,n\n2024-01-03,1\n2024-01-17,2\n"), "--panel", settings);

        String applied = server.ok("panel", "apply", settings);
        Ran moved = server.run("panel", "apply", settings, "--set=step-starts=2024-01-11");

        assertThat(applied).contains("cycles: unchanged");
        assertThat(moved.err()).contains("step-starts cannot change");
        RunningServer.SOON.until(() -> server.tail("forecasts", "cycles").contains("2024-01-31"));
    }

    private static String write(String file, String text) throws IOException {
        return Files.writeString(directory.resolve(file), text).toString();
    }
}

package faircast.cli;

import static faircast.cli.RunningServer.SOON;
import static org.assertj.core.api.Assertions.assertThat;

import faircast.backtest.Backtest;
import faircast.backtest.BacktestRunner;
import faircast.cli.RelatedRecorder.Fit;
import faircast.cli.RelatedRecorder.Lent;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.tables.DataFiles;
import faircast.tables.PanelFile;
import faircast.trainer.Trainer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands and a forecaster, beside a trainer whose one model records what it is lent. */
class BorrowedHistoryTest {
    private static final LocalDate LAST_WEEK = LocalDate.of(2024, 1, 6);
    private static final RelatedRecorder IN_THE_STREAM = new RelatedRecorder();

    @TempDir
    private static Path directory;

    private static RunningServer server;
    private static Cluster cluster;
    private static Panels panels;
    private static Service trainer;
    private static Path data;

    @BeforeAll
    static void serve() throws IOException {
        server = new RunningServer(directory.resolve("data"), Optional.empty(), "forecaster");
        cluster = server.connect();
        panels = Panels.follow(cluster);
        trainer = Trainer.start(
                new ServiceContext(cluster, panels, new SimpleMeterRegistry(), directory, "test", 1),
                IN_THE_STREAM.models());
        data = weeks("own.csv", 6, 24);
    }

    @AfterAll
    static void stop() throws InterruptedException {
        trainer.close();
        panels.close();
        cluster.close();
        server.close();
    }

    @Test
    void aBacktestLendsEveryShardAllOfTheFileUpToEachOrigin() throws IOException {
        weeks("long.csv", 3, 100);
        Dataset loaded = load(panelFile("replayed", "training.related: long.csv"));
        RelatedRecorder recorder = new RelatedRecorder();

        Backtest.run(loaded, recorder.models(), loaded.lastStep() - 4, loaded.lastStep(), forecast -> {});

        assertThat(recorder.fits).isNotEmpty().allSatisfy(fit -> {
            Lent lent = fit.byShard().get(0).get(0);
            assertThat(fit.byShard()).containsExactly(List.of(lent), List.of(lent));
            assertThat(lent.origin()).isEqualTo(fit.origin());
            assertThat(lent.length()).isEqualTo(100 - (loaded.lastStep() - fit.origin()));
        });
    }

    @Test
    void theTrainerIsLentTheFileAsABacktestIsForAsLongAsThePanelNamesIt() throws IOException {
        // At 8 bytes a value, this is more than one record can hold.
        Path related = weeks("past.csv", 220, 700);
        Path panel = panelFile("flu", "training.related: {path: past.csv, values: {max: 900}}");

        server.ok("send", data.toString(), "--panel=" + panel);
        awaitFit(fitOnFiles(panel));
        assertThat(server.ok("panel", "apply", panel.toString())).contains("unchanged, version 1, 6 declared series");
        assertThat(server.tail("forecasts", "flu")).contains("\"s5\"").doesNotContain("\"s6\"");

        weeks("past.csv", 2, 50);
        assertThat(server.ok("panel", "apply", panel.toString())).contains("training.related: the file has changed");
        awaitFit(fitOnFiles(panel));

        Fit smoothed = fitOnFiles(panel, "values.smooth=3", "horizon=2");
        Files.delete(related);
        server.ok("send", data.toString(), "--set=name=flu", "--set=values.smooth=3", "--set=horizon=2");
        awaitFit(smoothed);
        assertThat(server.ok("panel", "show", "flu")).contains("training.related: past.csv");

        server.ok("panel", "apply", "--set=name=flu", "--set=training.related=");
        awaitFit(fitOnFiles(panel, "training.related="));
    }

    @Test
    void aRunningPanelsFileIsReadOnlyWhenItIsGivenAgain() throws IOException {
        weeks("first.csv", 2, 30);
        Path second = weeks("second.csv", 3, 30);
        server.ok(
                "panel",
                "apply",
                panelFile("idle", "training.related: first.csv").toString());

        Ran withoutFile = server.run("panel", "apply", "--set=name=idle", "--set=training.related.values.min=0");
        Ran absentFile = server.run("panel", "apply", "--set=name=idle", "--set=training.related=absent.csv");
        Ran replaced = server.run("panel", "apply", "--set=name=idle", "--set=training.related.path=" + second);

        assertThat(withoutFile.err()).contains("give the file too");
        assertThat(absentFile.err()).contains("absent.csv: there is no such file");
        assertThat(replaced.outOfSuccess()).contains("version 2", "training.related: first.csv -> second.csv");
        assertThat(replaced.err()).contains("borrowed 3 series and 30 steps");
    }

    @Test
    void aRelatedPanelIsLentAsItsFileWouldBeAndIsMissedOnceItIsGone() throws IOException {
        Path older = weeks("older.csv", 8, 60);
        weeks("extra.csv", 2, 40);
        Path panel = panelFile("rsv", "training: {related: extra.csv, related-panel: older}");
        Fit ofExtra = fitOnFiles(panel, "training.related-panel=");
        Fit ofOlder = fitOnFiles(
                panel, "training.related-panel=", "training.related=" + older, "training.related.values.min=50");
        List<Lent> both = List.of(
                ofExtra.byShard().get(0).get(0), ofOlder.byShard().get(0).get(0));

        server.ok("send", older.toString(), "--set=step=1w", "--set=shards=3", "--set=values.min=50");
        SOON.until(() -> server.tail("forecasts", "older")
                        .lines()
                        .filter(line -> line.contains("\"origin\":\"" + LAST_WEEK))
                        .count()
                >= 8);
        server.ok("send", data.toString(), "--panel=" + panel);
        awaitFit(new Fit("rsv", ofExtra.origin(), List.of(both, both)));

        String warning = "without training.related-panel: there is no panel \"older\"";
        assertThat(server.ok("panel", "delete", "older")).contains(warning);
        assertThat(server.ok("panel", "show", "rsv")).contains(warning);
        Ran sent = server.run("send", data.toString(), "--set=name=rsv", "--set=training.seed=1");
        assertThat(sent.code()).isZero();
        assertThat(sent.err()).contains(warning);
        awaitFit(ofExtra);
        SOON.until(() -> server.ok("model", "list", "rsv").contains(warning));
    }

    @Test
    void aRelatedPanelThatIsMissingOrOnAnotherGridOrItselfIsRefused() {
        server.ok("panel", "apply", "--set=name=daily", "--set=step=1d");

        assertThat(refusalOf("absent")).contains("training.related-panel", "there is no panel \"absent\"");
        assertThat(refusalOf("daily")).contains("daily has steps of 1d", "new has steps of 1w that end on saturday");
        assertThat(refusalOf("new")).contains("must name another panel");
        assertThat(server.ok("panel", "list")).doesNotContain("new");
    }

    private static String refusalOf(String lender) {
        Ran ran = server.run(
                "panel", "apply", "--set=name=new", "--set=step=1w", "--set=training.related-panel=" + lender);
        assertThat(ran.code()).isEqualTo(2);
        return ran.err();
    }

    private static void awaitFit(Fit expected) {
        SOON.untilAsserted(() -> assertThat(IN_THE_STREAM.fits).contains(expected));
    }

    private static Fit fitOnFiles(Path panel, String... assignments) {
        RelatedRecorder recorder = new RelatedRecorder();
        new BacktestRunner(load(panel, assignments), recorder.models(), Progress.SILENT).train(Optional.empty());
        return recorder.fits.get(0);
    }

    private static Dataset load(Path panel, String... assignments) {
        return DataFiles.of(data, PanelFile.read(panel).assignAll(assignments)).load(Progress.SILENT);
    }

    private static Path panelFile(String name, String borrowing) throws IOException {
        return Files.writeString(
                directory.resolve(name + ".yaml"),
                "name: " + name + "\nstep: 1w\nhistory: 30\nshards: 2\nvalues.max: 500\n" + borrowing + "\n");
    }

    /** Every file has the same ids and ends at the same week. One value in twenty is missing, but none of the last. */
    private static Path weeks(String file, int series, int weeks) throws IOException {
        Random random = new Random(31L * series + weeks);
        StringBuilder csv = new StringBuilder("time,series,value\n");
        for (int back = weeks - 1; back >= 0; back--) {
            for (int id = 0; id < series; id++) {
                boolean isMissing = id > 0 && back > 4 && random.nextInt(20) == 0;
                csv.append(LAST_WEEK.minusWeeks(back) + ",s" + id + ",")
                        .append(isMissing ? "" : Double.toString(1_000 * random.nextDouble()))
                        .append('\n');
            }
        }
        return Files.writeString(directory.resolve(file), csv);
    }
}

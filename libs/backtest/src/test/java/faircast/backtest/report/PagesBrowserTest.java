package faircast.backtest.report;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import faircast.backtest.aggregate.SweepPage;
import faircast.backtest.aggregate.Sweeper;
import faircast.backtest.audit.SubmissionAudit;
import faircast.backtest.evaluation.EvaluationResult;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Learned;
import faircast.core.model.Learned.Importance;
import faircast.core.model.Learned.Member;
import faircast.core.model.Learned.Point;
import faircast.core.model.LearnedEdge;
import faircast.core.model.MemberWeights;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Enrollment;
import faircast.core.simulation.Roads;
import faircast.core.simulation.Scenario;
import faircast.core.training.Decision;
import faircast.fairness.report.CorrectedGroup;
import faircast.fairness.report.Figure;
import faircast.fairness.report.Report;
import faircast.fairness.report.Slice;
import faircast.fairness.report.Slices;
import faircast.tables.submissions.SubmissionReader;
import faircast.tables.submissions.Submissions;
import faircast.tables.submissions.TruthFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pages as a reader meets them, on a phone's screen. It runs with {@code -Pbrowser}. */
class PagesBrowserTest {
    private static final int PHONE_WIDTH = 375;
    private static final MemberWeights WEIGHTS = new MemberWeights(
            9,
            List.of(1, 4),
            List.of(
                    new MemberWeights.Member("holt", 0, List.of(0.25, 0.4)),
                    new MemberWeights.Member("graph", 2, List.of(0.75, 0.6))));
    private static final List<String> NO_NETWORK = List.of(
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-quic",
            "--no-first-run");

    private static Playwright playwright;
    private static Browser browser;

    private final List<String> faults = new ArrayList<>();
    private Page page;

    @TempDir
    Path folder;

    @BeforeAll
    static void launch() {
        Path chromium = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(entry -> Path.of(entry, "chromium"))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("chromium is not on the PATH"));
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(NO_NETWORK));
        PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
    }

    @AfterAll
    static void close() {
        playwright.close();
    }

    @AfterEach
    void nothingFailedLoadedOrOverflowed() {
        assertThat(faults).isEmpty();
        assertThat(page.innerText("body")).doesNotContain("NaN", "undefined", "null", "Infinity", "[object");
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(PHONE_WIDTH);
        page.close();
    }

    @Test
    void theReportNamesTheDisturbedGroupAndWorksByKeyboard() throws IOException {
        Scenario scenario = Scenario.of(Roads.SERIES, 80, 1).disturbing("freeway-b", 0, 79);
        Dataset data = Roads.simulate(scenario);
        ModelRun plain = Runs.of(data, "last-value");
        List<LearnedEdge> edges = Roads.links(scenario).stream()
                .map(link -> new LearnedEdge(link.sensor(), link.downstream(), 0.7))
                .toList();
        Learned learned = new Learned(
                edges,
                IntStream.range(0, Roads.SERIES)
                        .mapToObj(i ->
                                new Member(data.series().get(i), "group-" + i % 7, new Point(i, 0), new Point(0, 0)))
                        .toList(),
                List.of(new Importance("past", "mobility", 0.25)));
        Decision decision = new Decision(
                data.firstStep(),
                "graph",
                1,
                Decision.Trigger.FIRST,
                Decision.Verdict.DIVERGED,
                "It diverged.",
                Optional.empty());
        open(ReportPage.render(
                data,
                List.of(
                        new ModelRun(plain.result(), plain.fans(), List.of(decision), learned, WEIGHTS, List.of()),
                        Runs.of(data, "fuzzy"))));

        assertThat(page.locator(".answer").nth(0)).hasText("The same error as the last value");
        assertThat(page.locator(".answer").nth(1)).hasText("freeway-b");
        assertThat(page.locator("#training")).containsText("It diverged.");
        assertThat(page.locator("#inside h3").first()).hasText("graph has the most weight");
        assertThat(page.locator("#inside tbody tr").first()).hasText(Pattern.compile("graph.*75%.*60%"));
        assertThat(page.locator("#inside .point")).hasCount(2 * Roads.SERIES);
        assertThat(page.locator("#inside")).containsText("mobility25%");
        assertThat(page.locator("#models .point")).hasCount(2);

        page.fill("input[type=search]", "sensor-007");
        assertThat(page.locator(".graph tbody")).containsText("sim-sensor-010");
        page.locator("#forecasts .plot").press("End");
        assertThat(page.locator("#forecasts .tip")).containsText("What happened");

        page.locator("#model select").press("ArrowDown");
        assertThat(page.locator("#forecasts")).containsText("The fuzzy rules of sim-sensor-007");
    }

    @Test
    void theReportSaysWhenAndEverySectionFollowsTheChosenGrouping() throws IOException {
        Dataset simulated =
                Counties.simulate(Scenario.of(Counties.SERIES, 90, 1).disturbing("group-b", 25, 40));
        Dataset data = simulated.withPanel(Panel.of(simulated.panel().settings().with("groupings.state.by", "state")));
        ModelRun plain = Runs.of(data, "last-value");
        List<CorrectedGroup> corrections = List.of(
                new CorrectedGroup("groups", "group-b", 10, 0.1, 1.2, 0, -0.03, 0),
                new CorrectedGroup("state", "sim-state-2", 10, 0, 1, 0, 0.02, 1));
        open(ReportPage.render(
                data,
                List.of(new ModelRun(plain.result(), plain.fans(), List.of(), Learned.NOTHING, WEIGHTS, corrections))));

        assertThat(page.locator(".answer").nth(1)).hasText(Pattern.compile("group-b from .* to .*"));
        assertThat(rowsOf("Spells").first()).hasText(Pattern.compile("group-bthan group-a.* 2023 to .* 2024.*peak .*"));
        assertThat(rowsOf("The correction of groups")).hasText("group-bOn+10.0%1.20×0.0%−3.0%");
        assertThat(page.locator("#inside")).containsText("switched itself off, for 1 group: state=sim-state-2");
        assertThat(page.locator("#forecasts")).containsText("MedianMean");

        page.locator("#intervals .grouping select").press("ArrowDown");
        assertThat(page.locator("#intervals .grouping select")).isFocused();
        for (String table :
                List.of("Error by group", "The two parts of each gap", "Bias by group", "Coverage by group")) {
            assertThat(rowsOf(table).first()).containsText("sim-state-");
        }
        assertThat(rowsOf("The correction of groups")).containsText("sim-state-2Switched off");
    }

    @Test
    void aSliceIsToldInWordsAtAGlanceAndWithItsDatesBelow() throws IOException {
        Dataset data = Roads.simulate(Scenario.of(Roads.SERIES, 20, 1));
        ModelRun plain = Runs.of(data, "last-value");
        EvaluationResult all = plain.result();
        Slice.Steps steps = new Slice.Steps(data.lastStep() - 5, data.lastStep());
        Slice slice = new Slice(
                "sensors on <i>ramps</i>",
                "Their error is twice as large.",
                List.of(),
                Slice.Measure.SKILL,
                31,
                2,
                1,
                5,
                steps,
                steps);
        Report whole = all.whole().withSlices(new Slices(Figure.of(120, ""), List.of(slice)));
        EvaluationResult result =
                new EvaluationResult(all.model(), all.panel(), whole, all.windows(), all.alerts(), all.series());
        open(ReportPage.render(data, List.of(new ModelRun(result, plain.fans()))));

        assertThat(page.locator("#summary .findings"))
                .containsText("sensors on <i>ramps</i>. Their error is twice as large.");
        assertThat(page.locator("#fairness .slices")).hasText(Pattern.compile(".*31 series, .*\\d{4}.* to .*"));
    }

    private Locator rowsOf(String table) {
        return page.locator(".scroll[aria-label='" + table + "'] tbody tr");
    }

    @ParameterizedTest
    @CsvSource({"1, 5", "6, 0", "6, 5"})
    void markupStaysTextHoweverLittleThereIsToScore(int years, double growth) throws IOException {
        List<String> ids = List.of("</script><img src=x onerror=alert(1)>", "__proto__");
        Catalog catalog = Catalog.of(ids.stream()
                .map(id -> new Catalog.Entry(id, Map.of("kind", id), List.of()))
                .toList());
        List<Frame> frames = IntStream.range(0, years)
                .mapToObj(year -> new Frame(2001 + year, ids, new double[] {growth * year * year, growth * year}))
                .toList();
        Dataset data = new Dataset(Panel.of("name=small", "step=1y", "groups.by=kind"), catalog, ids, frames);
        open(ReportPage.render(data, List.of(Runs.of(data, "fuzzy"), Runs.of(data, "holt"))));

        assertThat(page.locator("#series option").first()).hasText(ids.get(0));
        assertThat(page.locator("img")).hasCount(0);
    }

    @ParameterizedTest
    @CsvSource({"3, groups.by=name", "50, groups.by=name", "50, audit.min-group-size=2"})
    void theLeaderboardMarksSortsAndPicks(int models, String setting) throws IOException {
        open(ReportPage.render(auditOf(models, setting)));

        Locator rows = page.locator("#ranking table").first().locator("tbody tr");
        assertThat(rows).hasCount(models);
        assertThat(rows.first()).hasText(Pattern.compile("1team-1Few0.50×.*"));
        assertThat(rows.nth(1)).containsText("team-2Baseline1.00×");
        assertThat(page.locator("#ranking .invalid")).containsText("2024-01-13-broken.csv");
        assertThat(page.locator("#models")).containsText("did not all make the same forecasts");

        page.locator("#ranking th button", new Page.LocatorOptions().setHasText("Relative WIS"))
                .first()
                .press("Enter");
        assertThat(rows.first()).containsText("team-" + models);
        rows.first().locator("button").press("Enter");
        assertThat(page.locator("#scope")).containsText("team-" + models);
        assertThat(page.locator("#model option:checked")).hasText(models + ". team-" + models);
    }

    @Test
    void aModelThatIsAuditedAloneHasNoRank() throws IOException {
        open(ReportPage.render(auditOf(1, "groups.by=name")));

        assertThat(page.locator("#ranking")).hasCount(0);
        assertThat(page.locator("#score")).containsText("Overprediction1.00");
    }

    /** Team n misses every outcome by n, and the first forecasts one series of three. */
    private ReportContent auditOf(int models, String setting) throws IOException {
        Path hub = Files.createDirectory(folder.resolve("forecasts"));
        Files.writeString(hub.resolve("2024-01-13-broken.csv"), "a,b\n1,2\n");
        for (int team = 1; team <= models; team++) {
            StringBuilder text = new StringBuilder("series,horizon,time,q0.5\n");
            for (String id : team == 1 ? List.of("a") : List.of("a", "b", "c")) {
                text.append("%s,1,2024-01-13,%d\n%1$s,2,2024-01-20,%2$d\n".formatted(id, 10 + team));
            }
            Files.writeString(hub.resolve("team-" + team + ".csv"), text);
        }
        Path outcomes = Files.writeString(
                folder.resolve("truth.csv"),
                Stream.of("a,x", "b,x", "c,y")
                        .map(id -> "2024-01-13,%s,10\n2024-01-20,%1$s,10\n".formatted(id))
                        .collect(Collectors.joining("", "date,series,name,value\n", "")));
        Settings settings = Settings.of(setting);
        TruthFile truth = new TruthFile(outcomes, settings, Progress.SILENT);
        Submissions read = new SubmissionReader(
                        Optional.empty(), settings, Submissions.OnInvalid.LEAVE_OUT_FILE, truth, Progress.SILENT)
                .read(List.of(hub));
        return new SubmissionAudit(read, TruthFile.load(truth.files(read, Progress.SILENT), read, Progress.SILENT))
                .run(Optional.of("team-2").filter(unused -> models > 1), Progress.SILENT);
    }

    @Test
    void theAggregatePageShowsTheGroupsOfAnyMu() throws IOException {
        Dataset data = Enrollment.simulate(Scenario.of(40, 14, 2));
        open(SweepPage.render(Sweeper.sweep(data, Optional.empty(), Optional.empty(), Progress.SILENT)));

        page.locator("#mu input").press("End");
        assertThat(page.locator("#groups h3").first()).containsText("and above");
        page.locator("#groups summary").first().press("Enter");
        assertThat(page.locator("#groups tbody")).containsText("sim-students-");
    }

    private void open(String html) throws IOException {
        String address =
                Files.writeString(folder.resolve("page.html"), html).toUri().toString();
        page = browser.newPage(new Browser.NewPageOptions().setViewportSize(PHONE_WIDTH, 800));
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> faults.add(message.text()));
        page.onRequest(request -> {
            if (!request.url().equals(address)) {
                faults.add("loaded " + request.url());
            }
        });
        page.navigate(address);
        assertThat(page.locator("main .card").first()).isVisible();
    }
}

package faircast.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import faircast.core.panel.Catalog;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The console as a reader meets it, on a phone's screen. It runs with {@code -Pbrowser}. */
@ExtendWith(Broker.class)
class ConsoleBrowserTest {
    private static final int PHONE_WIDTH = 375;
    private static final String NO_NETWORK =
            "--disable-background-networking --disable-component-update --disable-sync --disable-quic --no-first-run";

    private static Playwright playwright;
    private static Browser browser;
    private static ConsoleFixture towns;

    private final List<String> faults = new ArrayList<>();
    private Page page;

    @BeforeAll
    static void launch() {
        towns = new ConsoleFixture();
        Towns.publish(towns);
        towns.start(Optional.empty());
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        BrowserType.LaunchOptions options = new BrowserType.LaunchOptions().setArgs(List.of(NO_NETWORK.split(" ")));
        for (String folder : System.getenv("PATH").split(File.pathSeparator)) {
            if (options.executablePath == null && Files.isExecutable(Path.of(folder, "chromium"))) {
                options.setExecutablePath(Path.of(folder, "chromium"));
            }
        }
        assertThat(options.executablePath).as("chromium, on the PATH").isNotNull();
        browser = playwright.chromium().launch(options);
        PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
    }

    @AfterAll
    static void close() {
        playwright.close();
        towns.close();
    }

    @AfterEach
    void nothingFailedOrCameFromOutside() {
        page.close();
        assertThat(faults).isEmpty();
    }

    @Test
    void theOverviewAnswersTheFourQuestionsAndLeadsToTheEvidence() {
        open(towns, "/");

        assertThat(page.locator(".answers .answer"))
                .hasText(new String[] {"Yes", "Up 100% in 2 days", Towns.EAST, "2 alerts"});
        assertIsSound();

        page.getByText("Who is served worse?").press("Enter");
        assertThat(rowsOf("Groups in the newest window").first()).containsText(Towns.EAST + "Served worse3.00×");
        page.locator(".plot").first().press("End");
        assertThat(page.locator(".tip").first()).containsText("3.00×");
        assertIsSound();

        page.locator(".tabs").getByText("Alerts").press("Enter");
        assertThat(page.locator(".entries li").first())
                .containsText("Series " + Towns.MARKUP + " is low.Probability90%");
        assertIsSound();
        page.selectOption("select[name=kind]", "error-parity");
        assertThat(page.locator(".entries li")).hasCount(1);
        page.selectOption("select[name=kind]", "threshold");
        page.locator(".entries").getByText(Towns.MARKUP).first().click();
        assertThat(page.locator(".series h2")).hasText(Towns.MARKUP);
        assertIsSound();
    }

    @Test
    void theFairnessPageTellsOfSpellsAndCorrectionsAndFollowsTheChosenGrouping() {
        open(towns, "/panels/towns/fairness");

        assertThat(page.locator(".findings").first())
                .containsText(Towns.EAST + " was served worse than west throughout");
        assertThat(rowsOf("Spells")).hasText(Pattern.compile(".*than west.*9 Mar 2024.*peak 3.00×3.00× 1.00×"));
        assertThat(rowsOf("The correction of groups")).containsText("Off for 25% of forecasts+20.0%1.25×");
        assertIsSound();

        page.selectOption("select[name=grouping]", "half");
        assertThat(rowsOf("Bias by group").first()).containsText("north");
        assertThat(rowsOf("The correction of groups")).containsText("northOn");
        assertThat(rowsOf("Spells")).hasCount(0);
        assertThat(page).hasURL(Pattern.compile("grouping=half"));
        assertIsSound();
    }

    @Test
    void anAlertOfAGroupingIsFoundByItAndLeadsBackToIt() {
        open(towns, "/panels/towns/alerts?status=resolved");

        page.selectOption("select[name=grouping]", "groups");
        assertThat(page.locator(".empty")).containsText("No such alert");
        page.selectOption("select[name=grouping]", "half");
        page.locator(".entries a").first().press("Enter");

        assertThat(rowsOf("Bias by group").first()).containsText("north");
        assertIsSound();
    }

    @Test
    void theChartIsTurnedBackToAPastForecastAndForwardAgain() {
        open(towns, "/panels/towns?series=town-07");

        page.getByText("Earlier", new Page.GetByTextOptions().setExact(true)).press("Enter");
        assertThat(page.locator(".series .card")).containsText("Median in 2 days28.0Mean28.5What happened7.00");
        assertThat(page.locator("input[name=at]")).hasValue("2024-03-07");
        assertIsSound();

        page.locator("input[name=at]").fill("2024-03-06");
        assertThat(page.locator(".series .card")).containsText("Median in 2 days21");
        page.getByText("Now", new Page.GetByTextOptions().setExact(true)).press("Enter");
        assertThat(page.locator(".series .card")).containsText("Median in 2 days14");
    }

    @Test
    void aSeriesIsFoundAndReadByKeyboard() {
        open(towns, "/panels/towns");
        assertThat(page.locator(".series h2")).hasText("town-23");

        page.locator("input[type=search]").pressSequentially("snoring");
        assertThat(page.locator(".series h2")).hasText("town-07");
        page.locator(".series .plot").press("End");
        assertThat(page.locator(".series .tip")).containsText("12 Mar 2024");
        assertThat(page.locator(".series .tip")).containsText("Median14Mean14.5");

        page.locator(".around tbody a").press("Enter");
        assertThat(page.locator(".series h2")).hasText("town-03");
        page.locator(".map > svg path.rising").last().click();
        assertThat(page.locator(".series h2")).hasText(Pattern.compile("town-2\\d"));
        page.goBack();
        assertThat(page.locator(".series h2")).hasText("town-03");
        assertIsSound();
    }

    @Test
    void anAlertIsAcknowledgedMutedAndUnmutedByKeyboard() {
        try (ConsoleFixture console = new ConsoleFixture()) {
            Towns.publish(console);
            console.start(Optional.empty());
            open(console, "/panels/towns/alerts");
            Locator parity = page.locator(".alert").last();

            parity.getByText("Acknowledge").press("Enter");
            typeAndSubmit("<b>east</b> is mine", "Ana");
            assertThat(parity).containsText("Acknowledgedby Ana, ");
            assertThat(parity.getByText("Mute…")).isFocused();

            page.keyboard().press("Enter");
            typeAndSubmit("", "8", "a census");
            assertThat(parity).containsText(Pattern.compile("Mutedby Ana, until .*: a census"));
            assertThat(page.locator(".alert").first()).not().containsText("Muted");
            assertThat(page.locator(".mutes h3")).hasText("Error parity alerts in group " + Towns.EAST);
            JsonNode mute = console.json("/api/mutes").at("/items/0");
            assertThat(Instant.parse(mute.get("from").asText()).plus(Duration.ofHours(8)))
                    .isEqualTo(mute.get("until").asText());
            assertIsSound();

            page.getByText("End mute…").press("Enter");
            typeAndSubmit();
            assertThat(page.locator(".mutes")).isHidden();
            assertThat(parity).not().containsText("Muted");

            page.getByText("New mute…").press("Enter");
            typeAndSubmit("town-01", "", "", "", " ");
            assertThat(page.locator("dialog [role=alert]")).containsText("Not done: the reason must have");
            assertIsSound();
            page.keyboard().press("Escape");
            assertThat(page.getByText("New mute…")).isFocused();
            faults.removeIf(fault -> fault.contains("status of 400"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/panels/towns/models, It halves the loss.",
        "/panels/towns/models, graph has the most weight",
        "/panels/towns/settings, values.cumulative",
        "/panels/towns?series=town-05, Screened out",
        "/rejects, onerror",
        "/panels/towns?series=total, It has no forecast",
        "/panels/absent, there is no panel",
        "/%, No such page"
    })
    void everyOtherViewShowsItsPart(String path, String words) {
        open(towns, path);

        assertThat(page.locator("main")).containsText(words);
        assertIsSound();
    }

    @Test
    void itFillsAsDataComesAndSaysWhenTheServerHasGone() {
        try (ConsoleFixture console = new ConsoleFixture()) {
            console.start(Optional.empty());
            open(console, "/");
            assertThat(page.locator("main")).containsText("No panels yet");

            console.editor.apply(Towns.PANEL, Catalog.EMPTY);
            assertThat(page.locator(".answers .answer"))
                    .hasText(new String[] {"Not yet", "No forecast yet", "No report yet", "Nothing"});
            for (String tab : List.of("fairness", "alerts", "models", "rejects", "")) {
                page.navigate(console.address("/") + ("#/panels/towns/" + tab).replaceAll("/$", ""));
                assertThat(page)
                        .hasTitle(Pattern.compile(
                                "towns · " + (tab.isEmpty() ? "forecasts" : tab), Pattern.CASE_INSENSITIVE));
                assertThat(page.locator(".empty")).isVisible();
                assertIsSound();
            }

            Towns.publish(console);
            assertThat(page.locator(".series .plot")).isVisible();

            console.stop();
            assertThat(page.locator("#notices")).containsText("The server does not answer");
            assertThat(page.locator(".series .plot")).isVisible();
        }
    }

    /** Fills the open dialog's first fields, with Tab between them. */
    private void typeAndSubmit(String... fields) {
        assertThat(page.locator("dialog")).isVisible();
        for (String text : fields) {
            page.keyboard().type(text);
            page.keyboard().press("Tab");
        }
        page.keyboard().press("Enter");
    }

    private Locator rowsOf(String table) {
        return page.locator(".scroll[aria-label='" + table + "'] tbody tr");
    }

    private void assertIsSound() {
        assertThat(page.locator("main [aria-busy]:visible")).hasCount(0);
        assertThat(page.innerText("body")).doesNotContain("NaN", "undefined", "null", "Infinity", "[object");
        assertThat(page.locator("main img, main b:text-is('east')")).hasCount(0);
        assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(PHONE_WIDTH);
    }

    private void open(ConsoleFixture console, String path) {
        String root = console.address("/").toString();
        page = browser.newPage(new Browser.NewPageOptions().setViewportSize(PHONE_WIDTH, 800));
        page.onPageError(faults::add);
        page.onConsoleMessage(message -> {
            if (!message.text().matches("Failed to load resource.*(404|net::ERR_).*")
                    || !message.location().contains("/api/")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(root)) {
                faults.add("loaded " + request.url());
            }
        });
        page.navigate(root + "#" + path);
    }
}

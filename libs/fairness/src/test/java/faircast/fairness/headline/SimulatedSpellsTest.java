package faircast.fairness.headline;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.AuditFixtures;
import faircast.fairness.MemoryStore;
import faircast.fairness.report.Report;
import faircast.fairness.windows.PanelAudit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Twenty simulated groups of 15 series, some of which have several times the error of others, through the audit. */
class SimulatedSpellsTest {
    private static final Panel PANEL = AuditFixtures.panel("groups.reference=a");

    private static Headline headline(int seed, LongToDoubleFunction factorOfB) {
        List<String> ids = IntStream.range(0, 300)
                .mapToObj(i -> (char) ('a' + i / 15) + "-" + seed + "-" + (10 + i % 15))
                .toList();
        Catalog catalog = Catalog.of(ids.stream()
                .map(id -> new Catalog.Entry(id, Map.of("kind", id.substring(0, 1)), List.of()))
                .toList());
        List<Report> reports = new ArrayList<>();
        PanelAudit audit = new PanelAudit(PANEL, catalog, Set.of("0"), new MemoryStore(), reports::add, alert -> {});
        for (long step = 0; step < 40; step++) {
            double factor = factorOfB.applyAsDouble(step);
            audit.add(
                    AuditFixtures.noisy(
                            "0",
                            step,
                            ids,
                            id -> Math.exp(0.5 * AuditFixtures.shock(id, -1)) * (id.startsWith("b") ? factor : 1)),
                    0);
            audit.advanceWhile(() -> true);
        }
        return Headline.ofWindows(PANEL, reports.stream().map(ReportGaps::of).toList());
    }

    @Test
    @Tag("experiment")
    void groupsThatAreAlikeSeldomHaveASpell() {
        assertThat(IntStream.range(0, 40)
                        .filter(seed -> headline(seed, step -> 1).answer().isPresent()))
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void aPlantedSpellIsDatedWithinTwoSteps() {
        Spell spell =
                headline(1, step -> step >= 10 && step <= 24 ? 4 : 1).spells().get(0);

        assertThat(spell.group()).isEqualTo("b");
        assertThat(spell.from()).isBetween("1970-01-09", "1970-01-13");
        assertThat(spell.to()).isBetween("1970-01-23", "1970-01-27");
    }
}

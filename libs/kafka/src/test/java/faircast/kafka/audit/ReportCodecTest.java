package faircast.kafka.audit;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.FairnessReport;
import faircast.GroupFigures;
import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.fairness.report.DeclaredGroups;
import faircast.fairness.report.Report;
import faircast.fairness.report.Reporter;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import faircast.kafka.SchemasInMemory;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The largest report there can be: the longest horizon, 23 levels, and nine groupings of 700 groups each. */
class ReportCodecTest {
    private static final int GROUPS = 700;
    private static final int MAX_RECORD_BYTES = 1_000_000;

    private final Wire wire = new Wire(new SchemasInMemory(), "");

    private static Panel panel(String reference) {
        List<Double> levels =
                IntStream.rangeClosed(1, 23).mapToObj(i -> i / 24.0).toList();
        return Panel.of(Settings.of("name=p", "step=1d", "groups.by=kind", "quantiles=" + levels)
                .with("horizon", Integer.toString(Panel.MOST_HORIZON))
                .with("groups.reference", reference)
                .assignAll(IntStream.range(0, 8)
                        .mapToObj(i -> "groupings." + "g".repeat(49) + i + ".by=kind")
                        .toArray(String[]::new)));
    }

    private static String name(int group, int length) {
        return "é".repeat(length - 3) + "%03d".formatted(group);
    }

    /** Outcomes of zero leave most figures absent, and a reason is longer than a number. */
    private FairnessReport published(int nameLength, double outcomeScale) {
        Panel panel = panel(name(400, nameLength));
        List<String> ids = IntStream.range(0, 2 * GROUPS).mapToObj(i -> "s" + i).toList();
        Catalog catalog = Catalog.of(IntStream.range(0, ids.size())
                .mapToObj(i -> new Catalog.Entry(ids.get(i), Map.of("kind", name(i / 2, nameLength)), List.of()))
                .toList());
        float[] quantiles = new float[23 * ids.size()];
        List<Due> due = IntStream.rangeClosed(1, panel.horizon())
                .mapToObj(horizon -> new Due(horizon, quantiles, new float[ids.size()]))
                .toList();
        double[] outcomes =
                new Random(1).doubles(ids.size()).map(u -> u * outcomeScale).toArray();
        Totals totals = new Totals();
        totals.add(StepScores.of(panel, "0", new Outcomes(0, ids, outcomes, panel.levels(), due)));
        Report report = new Reporter(panel, catalog, totals, new DeclaredGroups(panel, catalog)).report(0, 0, 2);

        byte[] value =
                new ReportCodec(wire).encode(new PanelId("p", 1), panel, report).value();

        assertThat(value.length).isLessThanOrEqualTo(MAX_RECORD_BYTES);
        return wire.codec(Topic.FAIRNESS, FairnessReport.class).decode(value);
    }

    @ParameterizedTest
    @CsvSource({"0", "1"})
    void withOrdinaryNamesItFitsInOneRecordAsItIs(double outcomeScale) {
        FairnessReport report = published(30, outcomeScale);

        assertThat(report.getGroups()).hasSize(500);
        assertThat(report.getGroupings())
                .hasSize(8)
                .allMatch(one -> one.getGroups().size() == 15);
        assertThat(report.getNotes()).noneMatch(note -> note.contains("To fit in one record"));
    }

    @Test
    void withVeryLongNamesItListsFewerGroupsAndSaysSoButKeepsTheReference() {
        FairnessReport report = published(2_000, 1);

        assertThat(report.getGroups())
                .hasSizeBetween(5, 200)
                .map(GroupFigures::getName)
                .contains(name(400, 2_000));
        assertThat(report.getNotes().get(0)).startsWith("To fit in one record");
    }
}

package faircast.auditor;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.state.StateWriter;
import faircast.fairness.MemoryStore;
import faircast.fairness.report.DeclaredGroups;
import faircast.fairness.report.Report;
import faircast.fairness.report.Reporter;
import faircast.fairness.scores.Totals;
import faircast.kafka.wire.PanelId;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;

class FairnessGaugesTest {
    private static final PanelId ID = new PanelId("p", 1);

    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final MemoryStore store = new MemoryStore();

    /** The west has three times the east's error. */
    private static Report report(String... settings) {
        Panel panel = AuditorFixtures.panel(settings);
        Catalog catalog = AuditorFixtures.catalog(20);
        Totals totals = new Totals();
        totals.add(AuditorFixtures.scores("east", 20, 0, 1));
        totals.add(AuditorFixtures.scores("west", 20, 0, 3));
        return new Reporter(panel, catalog, totals, new DeclaredGroups(panel, catalog)).report(0, 0, 10);
    }

    private double gauge(String figure, String grouping, String group) {
        return meters.get("faircast.grouping." + figure)
                .tags("panel", "p", "grouping", grouping, "group", group)
                .gauge()
                .value();
    }

    @Test
    void everyGroupingHasGaugesThatOutlastARestartAndTheOldOnesKeepTheirLabels() {
        new FairnessGauges(new SimpleMeterRegistry())
                .show(ID, report("groupings.turned.by=side", "groupings.turned.reference=west"), store);

        new FairnessGauges(meters).restore(ID, store);

        assertThat(gauge("aer", "groups", "west")).isBetween(2.8, 3.2);
        assertThat(gauge("hardness", "turned", "east")).isBetween(0.3, 0.36);
        assertThat(gauge("model.part", "turned", "east")).isBetween(0.999, 1.001);
        assertThat(gauge("total.bias", "turned", "east")).isBetween(-1.001, -0.999);
        assertThat(meters.get("faircast.group.aer").gauges())
                .hasSize(2)
                .allSatisfy(old ->
                        assertThat(old.getId().getTags()).map(Tag::getKey).containsExactly("group", "panel"));
    }

    @Test
    void aGroupingThatIsRemovedTakesItsGaugesWithIt() {
        FairnessGauges gauges = new FairnessGauges(meters);
        gauges.show(ID, report("groupings.turned.by=side"), store);

        gauges.show(ID, report(), store);

        assertThat(meters.get("faircast.grouping.aer").gauges())
                .map(gauge -> gauge.getId().getTag("grouping"))
                .containsOnly("groups");
    }

    @Test
    void gaugesThatTheFirstReleaseStoredFillTheDashboardBeforeTheNextReport() {
        StateWriter out = new StateWriter(1);
        out.writeInt(1);
        out.writeText("group.aer");
        out.writeText("west");
        out.writeDouble(3);
        store.put("gauges", out.toBytes());

        new FairnessGauges(meters).restore(ID, store);

        assertThat(meters.get("faircast.group.aer").tag("group", "west").gauge().value())
                .isEqualTo(3);
        assertThat(gauge("aer", "groups", "west")).isEqualTo(3);
    }
}

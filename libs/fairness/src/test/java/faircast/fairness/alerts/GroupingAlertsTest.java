package faircast.fairness.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.state.StateWriter;
import faircast.fairness.Severity;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class GroupingAlertsTest {
    private static final String BY_SIDE = "groupings.side.by=side";
    private static final String[] BY_SIDE_AND_SIZE = withSizesCutAt(1000);

    private static String[] withSizesCutAt(int people) {
        return new String[] {
            BY_SIDE,
            "groupings.size.by=people",
            "groupings.size.cuts=[" + people + "]",
            "groupings.size.labels=[small, large]"
        };
    }

    @Test
    void aNamedGroupingsAlertHasItsName() {
        ParityAudit audit = new ParityAudit(BY_SIDE_AND_SIZE);
        audit.runNoisy(16, id -> ParityAudit.isSmall(id) ? 2 : 1);
        audit.runNoisy(16, id -> 1);

        assertThat(audit.events())
                .filteredOn(event -> event.contains("size="))
                .containsExactly("error-parity/gap/size=small FIRING", "error-parity/gap/size=small RESOLVED");
        assertThat(audit.alerts.get(0).group()).contains("size=small");
        assertThat(audit.alerts.get(0).message())
                .matches("By size, the error of \"small\" is .* times that of \"large\", .*");
    }

    @Test
    void furtherGroupingsChangeNoPrimaryAlert() {
        List<ParityAudit> audits = List.of(new ParityAudit(), new ParityAudit(BY_SIDE_AND_SIZE));
        audits.forEach(audit -> audit.runNoisy(40, id -> id.startsWith("b") ? 1.5 : 1));

        assertThat(audits.get(1).alerts).isNotEmpty().isEqualTo(audits.get(0).alerts);
    }

    @Test
    void aCrossingAlertsOnWhatItsPartsDoNotExplain() {
        assertThat(crossingsAlerted(id -> id.startsWith("b") ? 2 : 1)).isEmpty();
        assertThat(crossingsAlerted(id -> id.startsWith("b") && ParityAudit.isNorth(id) ? 3 : 1))
                .containsExactly("error-parity/gap/both=b & north");
    }

    private static List<String> crossingsAlerted(ToDoubleFunction<String> deviation) {
        ParityAudit audit = new ParityAudit(BY_SIDE, "groupings.both.cross=[groups, side]");
        audit.runNoisy(24, deviation);
        assertThat(audit.alerts).isNotEmpty();
        return audit.alerts.stream()
                .map(Alert::id)
                .filter(id -> id.contains("both="))
                .toList();
    }

    @Test
    void theAlertsOfARemovedGroupingResolveWithoutNewData() {
        ParityAudit audit = new ParityAudit(BY_SIDE_AND_SIZE);
        audit.runNoisy(16, id -> ParityAudit.isSmall(id) || ParityAudit.isNorth(id) ? 4 : 1);

        audit.changeTo(BY_SIDE);

        assertThat(audit.events())
                .containsExactlyInAnyOrder(
                        "error-parity/gap/side=north FIRING",
                        "error-parity/gap/size=small FIRING",
                        "error-parity/gap/size=small RESOLVED");
        assertThat(audit.alerts.get(2).message()).isEqualTo("The grouping was removed.");
        assertThat(CusumDetectors.groupingsIn(audit.store)).containsExactly("groups", "side");
    }

    @Test
    void aRedefinedGroupingLosesItsOwnBaselinesAlone() {
        assertThat(driftsAfterChangingTo(BY_SIDE_AND_SIZE)).containsExactlyInAnyOrder("side=north", "size=small");
        assertThat(driftsAfterChangingTo(withSizesCutAt(2000))).containsExactly("side=north");
    }

    /** Both groups have a gap that closes, which is a drift for whichever still knows its usual level. */
    private static List<String> driftsAfterChangingTo(String[] settings) {
        ParityAudit audit = new ParityAudit(BY_SIDE_AND_SIZE);
        audit.runNoisy(40, id -> ParityAudit.isSmall(id) || ParityAudit.isNorth(id) ? 20 : 1);
        audit.changeTo(settings);
        audit.runNoisy(16, id -> 1);
        return audit.alerts.stream()
                .filter(alert -> alert.id().contains("/drift/") && alert.status() == Alert.Status.FIRING)
                .map(alert -> alert.group().orElseThrow())
                .toList();
    }

    @Test
    void aGapThatComesFromAFewSeriesIsNotTheGroups() {
        ParityAudit audit = new ParityAudit();
        audit.runNoisy(40, id -> id.equals("b1") || id.equals("b2") ? 60 : 1);

        assertThat(audit.events()).isEmpty();
    }

    @Test
    void intervalsThatAreOffForTheWholePanelAreNotRepeatedForEveryGrouping() {
        assertThat(eventsWithHalfWidth(id -> 12))
                .containsExactly("coverage-parity/group/a FIRING", "coverage-parity/group/b FIRING");
        assertThat(eventsWithHalfWidth(id -> ParityAudit.isNorth(id) ? 22 : 38))
                .containsExactly("coverage-parity/group/side=north FIRING");
    }

    private static List<String> eventsWithHalfWidth(ToDoubleFunction<String> halfWidth) {
        ParityAudit audit = new ParityAudit(BY_SIDE_AND_SIZE);
        audit.runForecasts(24, id -> 100, halfWidth);
        return audit.events();
    }

    @Test
    void thePanelsFalseAlertsAddUpToTheSameHoweverManyGroupsItHas() {
        double rate = 4 * Math.exp(-EvidenceNeeded.inPrimary(4).logRatio())
                + 50 * Math.exp(-EvidenceNeeded.inNamed(50, 2).logRatio())
                + 3 * Math.exp(-EvidenceNeeded.inNamed(3, 2).logRatio());

        assertThat(rate).isCloseTo(Math.exp(-EvidenceNeeded.ALONE.logRatio()), within(1e-12));
    }

    @Test
    void detectorsOfTheReleasedFormatKeepTheirAlertsAndBaselines() {
        ParityAudit audit = new ParityAudit();
        AlertSubject gap = AlertSubject.ofGroup(Alert.Kind.ERROR_PARITY, "gap", "b");
        new AlertBook("p", audit.store, unused -> {}).fire(new AlertDetails(gap, Severity.WARNING, "", Map.of()), 0);
        audit.store.put("watches", releasedDetector(gap.id(), Math.log(4)));

        audit.runNoisy(12, id -> 1);

        assertThat(audit.events())
                .containsExactlyInAnyOrder("error-parity/gap/b RESOLVED", "error-parity/drift/b FIRING");
    }

    /** One detector that is firing, as format 2 had it. */
    private static byte[] releasedDetector(String id, double usual) {
        StateWriter out = new StateWriter(2);
        out.writeText("[kind, [], a, false, 0.8, 4, 4, 0]");
        out.writeLong(80);
        out.writeInt(1);
        out.writeText(id);
        out.writeDoubles(DoubleStream.generate(() -> usual).limit(20).toArray());
        out.writeInt(1);
        out.writeDouble(0.5);
        List.of(6, 0, 0).forEach(out::writeInt);
        out.writeBoolean(true);
        out.writeDouble(Math.log(1.25));
        out.writeDouble(usual);
        return out.toBytes();
    }
}

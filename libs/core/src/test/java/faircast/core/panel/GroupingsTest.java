package faircast.core.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupingsTest {
    private static final Catalog CATALOG = Catalog.of(List.of(
            new Catalog.Entry("a", Map.of("people", "9999", "state", "Texas"), List.of()),
            new Catalog.Entry("b", Map.of("people", "10000", "state", "Ohio"), List.of()),
            new Catalog.Entry("c", Map.of("people", "2500000"), List.of()),
            new Catalog.Entry("d", Map.of("people", "many", "state", "Ohio"), List.of())));

    private static Panel panel(String... settings) {
        return Panel.of(Settings.of("name=p", "step=1d").assignAll(settings));
    }

    private static List<String> groupsOf(Panel panel, int grouping) {
        GroupRule.Lookup lookup = panel.groupings().get(grouping).rule().in(CATALOG);
        return CATALOG.series().keySet().stream()
                .map(series -> lookup.groupOf(series).orElse("-"))
                .toList();
    }

    @Test
    void aBandHoldsItsLowerCutAndNotItsUpper() {
        Panel panel = panel("groupings.size.by=people", "groupings.size.cuts=[10000, 1e6]");

        assertThat(groupsOf(panel, 0)).containsExactly("under 10,000", "10,000 to 1,000,000", "1,000,000 or more", "-");
    }

    @Test
    void aCrossingHasOnlyTheSeriesThatAreInAllItsParts() {
        Panel panel = panel(
                "groups.by=state",
                "groupings.size.by=people",
                "groupings.size.cuts=10000",
                "groupings.size.labels=[small, large]",
                "groupings.both.cross=[groups, size]");

        assertThat(panel.declaredGroupings()).extracting(NamedGrouping::name).containsExactly("groups", "both", "size");
        assertThat(groupsOf(panel, 0)).containsExactly("Texas & small", "Ohio & large", "-", "-");
    }

    @Test
    void evenBandsAreNamedByRankSoThatJoiningSeriesRenameNone() {
        Panel panel = panel("groupings.size.by=people", "groupings.size.bands=3");

        assertThat(groupsOf(panel, 0)).containsExactly("1 of 3", "2 of 3", "3 of 3", "-");
        assertThat(panel.groupings().get(0).reference()).hasValue("1 of 3");
    }

    @Test
    void evenBandsAreCutAtRoundNumbers() {
        double[] numbers = IntStream.range(0, 1_000).mapToDouble(i -> 37.0 * i).toArray();

        assertThat(Bands.even(numbers, 4).cuts()).containsExactly(9_300.0, 19_000.0, 28_000.0);
    }

    @Test
    void aCutKeepsTheDigitsThatCloseNumbersNeed() {
        double[] latitudes =
                IntStream.range(0, 100).mapToDouble(i -> 34 + i / 500.0).toArray();

        assertThat(Bands.even(latitudes, 2).labels()).containsExactly("under 34.1", "34.1 or more");
    }

    @Test
    void numbersThatAreAlikeOrAbsentMakeOneBand() {
        assertThat(Bands.even(new double[] {3, 3, 3, Double.NaN}, 3).labels()).containsExactly("all");
        assertThat(Bands.even(new double[0], 3).labels()).containsExactly("all");
    }

    @Test
    void onlyTheCalibratedEnsembleCorrectsGroupsUnlessToldTo() {
        assertThat(panel("groups.by=state").correctsGroups()).isTrue();
        assertThat(panel("groups.by=state", "calibrate=false").correctsGroups()).isFalse();
        assertThat(panel("groups.by=state", "model=holt").correctsGroups()).isFalse();
        assertThat(panel("groups.by=state", "model=holt", "correct-groups=true").correctsGroups())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            groupings.groups.by=state | other than groups
            groupings.x.reference=Ohio | needs exactly one of by, shares and cross
            groupings.x.by=a; groupings.x.shares=[a, b] | needs exactly one of
            groupings.x.shares=[] | names no attribute
            groupings.x.shares=[a, b]; groupings.x.bands=3 | needs by
            groupings.x.by=a; groupings.x.bands=1 | from 2 to 100
            groupings.x.by=a; groupings.x.bands=2; groupings.x.cuts=5 | not both
            groupings.x.by=a; groupings.x.cuts=[10,000, 50,000] | with no commas in them
            groupings.x.by=a; groupings.x.labels=[low, high] | ascending numbers
            groupings.x.by=a; groupings.x.cuts=5; groupings.x.labels=[low] | must be 2 different names
            groupings.x.by=a; groupings.x.cuts=5; groupings.x.reference=low | under 5; 5 or more
            groupings.x.by=a; groupings.y.cross=[x, groups] | there are x
            groupings.y.cross=[y, y] | two or more groupings
            correct-groups=true | needs groups or groupings
            """)
    void aMistakeIsRefusedWithWhatToDo(String settings, String advice) {
        assertThatThrownBy(() -> panel(settings.split(";", -1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(advice);
    }
}

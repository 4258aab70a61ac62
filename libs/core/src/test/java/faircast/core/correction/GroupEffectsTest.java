package faircast.core.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.groups.GroupIndex;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GroupEffectsTest {
    private static final int SERIES = 2_000;

    /** Two groupings that are the same halves under other names. */
    private static final GroupIndex TWINS = twins();

    private static GroupIndex twins() {
        List<String> ids = IntStream.range(0, SERIES).mapToObj(i -> "s" + i).toList();
        Catalog catalog = Catalog.of(IntStream.range(0, SERIES)
                .mapToObj(i -> new Catalog.Entry(ids.get(i), Map.of("half", "h" + i % 2), List.of()))
                .toList());
        Panel panel = Panel.of("name=p", "step=1d", "groups.by=half", "groupings.twin.by=half");
        return GroupIndex.of(panel.declaredGroupings(), catalog, ids);
    }

    private static double[] each(IntToDoubleFunction value) {
        return IntStream.range(0, SERIES).mapToDouble(value).toArray();
    }

    @Test
    void anErrorThatTwoGroupingsShareIsCountedOnce() {
        GroupEffects effects = GroupEffects.fit(TWINS, each(i -> i % 2 == 0 ? 5 : 1), each(i -> 1));

        assertThat(effects.common()).isEqualTo(3);
        assertThat(TWINS.sumsBySeries(effects.byGroup())).startsWith(new double[] {2, -2}, within(0.01));
    }

    @Test
    void aGroupOfTenSeriesHasHalfItsEffect() {
        double[] weights = each(i -> i < 20 ? 1 : 0);
        GroupIndex one = GroupIndex.of(
                Panel.of("name=p", "step=1d", "groups.by=half").declaredGroupings(),
                Catalog.of(List.of(
                        new Catalog.Entry("0", Map.of("half", "even"), List.of()),
                        new Catalog.Entry("1", Map.of("half", "odd"), List.of()))),
                IntStream.range(0, SERIES).mapToObj(i -> "" + i % 2).toList());

        GroupEffects effects = GroupEffects.fit(one, each(i -> weights[i] * (i % 2 == 0 ? 2 : -2)), weights);

        assertThat(effects.byGroup()).containsExactly(new double[] {1, -1}, within(1e-9));
    }

    @Test
    void aGroupWithNoOutcomeHasNoEffectToLearnFrom() {
        GroupEffects effects = GroupEffects.fit(TWINS, each(i -> i % 2), each(i -> i % 2));

        assertThat(effects.byGroup()[0]).isNaN();
        assertThat(effects.byGroup()[1]).isZero();
    }
}

package faircast.fairness.headline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import faircast.core.panel.Panel;
import faircast.fairness.AuditFixtures;
import faircast.fairness.headline.Spell.Side;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Daily windows of four steps, whose gaps are given outright. Step 0 is 1 January 1970. */
class HeadlineTest {
    private static final Panel PANEL = AuditFixtures.panel();
    private static final int LAST_STEP = 39;

    /** A gap whose intervals reach {@code doubt} times either way. */
    private record Given(String grouping, String group, double aer, double hardness, double doubt) {
        Gap in(long firstStep, long lastStep) {
            return new Gap(
                    new Gap.Pair(grouping, group, "ref"),
                    firstStep,
                    lastStep,
                    10 * aer,
                    around(aer),
                    hardness,
                    around(aer / hardness));
        }

        private Gap.Ratio around(double value) {
            return new Gap.Ratio(value, value / doubt, value * doubt);
        }
    }

    private static Given gap(String group, double aer) {
        return new Given("groups", group, aer, aer, 1.1);
    }

    private static ReportGaps report(long firstStep, long lastStep, List<Given> gaps) {
        return new ReportGaps(
                firstStep,
                lastStep,
                false,
                false,
                gaps.stream().map(given -> given.in(firstStep, lastStep)).toList());
    }

    /** From the gaps of the window that ends at each step. */
    private static List<ReportGaps> windows(LongFunction<List<Given>> gaps) {
        return LongStream.rangeClosed(3, LAST_STEP)
                .mapToObj(end -> report(end - 3, end, gaps.apply(end)))
                .toList();
    }

    private static Headline headline(LongFunction<List<Given>> gaps, Given... overall) {
        return Headline.of(PANEL, report(0, LAST_STEP, Arrays.asList(overall)), windows(gaps));
    }

    @Test
    void gapsThatCancelOutOverThePeriodAreEachTold() {
        Headline headline =
                headline(end -> List.of(end <= 20 ? new Given("groups", "b", 4, 2, 1.1) : gap("b", 0.4)), gap("b", 1));

        assertThat(headline.answer()).contains("b from 1 Jan to 19 Jan 1970; also ref");
        assertThat(headline.lines())
                .containsExactly(
                        "b was served worse than ref from 1 Jan to 19 Jan 1970: 4.0 times the loss. A factor of 2.0"
                                + " comes with the series, since the last value has it too. The model's own is 2.0.",
                        "ref was served worse than b from 21 Jan to 9 Feb 1970: 2.5 times the loss. The series'"
                                + " factor is 2.5 and the model's 1.00.");
        assertThat(headline.spells())
                .extracting(Spell::worse, Spell::modelToBlame)
                .containsExactly(tuple(Side.GROUP, true), tuple(Side.REFERENCE, false));
    }

    @Test
    void thePartsOfASpellMultiplyToItsGapAndEachSidesOwnLossStandsBeside() {
        Spell spell = headline(end -> List.of(new Given("groups", "b", end == 9 ? 8 : 2, 1 + end / 100.0, 1.1)))
                .spells()
                .get(0);

        assertThat(spell.hardness().orElseThrow() * spell.modelPart().orElseThrow())
                .isCloseTo(spell.aer(), within(1e-9));
        assertThat(spell.aer()).isCloseTo(2 * Math.pow(4, 1.0 / 37), within(1e-9));
        assertThat(spell.peakAer()).isEqualTo(8);
        assertThat(spell.referenceLoss()).isCloseTo(10, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"4, 0", "5, 1"})
    void oneShockShowsInFourWindowsAndIsNoSpell(int windows, int spells) {
        assertThat(headline(end -> List.of(gap("b", end >= 10 && end < 10 + windows ? 9 : 1)))
                        .spells())
                .hasSize(spells);
    }

    @Test
    void aDoubtfulWindowBridgesASpellAndAnEvenOrUnjudgedTimeEndsIt() {
        Given doubtful = new Given("groups", "b", 1.5, 1.5, 2);

        assertThat(headline(end -> List.of(end == 20 ? doubtful : gap("b", 3))).answer())
                .contains("b");
        assertThat(headline(end -> List.of(gap("b", end == 20 ? 1 : 3))).spells())
                .hasSize(2);
        assertThat(headline(end -> end / 5 == 4 ? List.of() : List.of(gap("b", 3)))
                        .spells())
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "200, 0"})
    void aGapThatIsClearAloneMayBeChanceAmongManyGroups(int others, int spells) {
        List<Given> gaps = IntStream.rangeClosed(0, others)
                .mapToObj(i -> i == 0 ? new Given("groups", "b", 2, 2, 1.4) : gap("g" + i, 1))
                .toList();

        assertThat(headline(end -> gaps).spells()).hasSize(spells);
    }

    /** The second number is the normal quantile at 1 - 0.025 / comparisons. */
    @ParameterizedTest
    @CsvSource({"1, 1.959", "10, 2.807", "1000, 4.056", "1000000, 5.451"})
    void theWideningIsBonferronisOrUpTo3PercentMore(double comparisons, double z) {
        assertThat(1.96 * Gap.widening(comparisons) / z).isBetween(1.0, 1.03);
    }

    @Test
    void learnedGroupsAreToldOfOnlyOverTheWholePeriod() {
        List<ReportGaps> learned = windows(end -> List.of(gap("1", end < 20 ? 9 : 1))).stream()
                .map(one -> new ReportGaps(one.firstStep(), one.lastStep(), false, true, one.gaps()))
                .toList();

        assertThat(Headline.ofWindows(PANEL, learned).spells()).isEmpty();
        assertThat(Headline.of(PANEL, report(0, LAST_STEP, List.of(gap("1", 2))), learned)
                        .lines())
                .singleElement()
                .asString()
                .startsWith("group 1 was served worse than ref over the whole period: 2.0 times the loss.");
    }

    @Test
    void fiftyUnevenStatesTakeOneLineAfterThePrimaryGroups() {
        List<Given> gaps = IntStream.range(0, 51)
                .mapToObj(i -> i == 0 ? gap("b", 2) : new Given("state", "s" + i, 2 + i, Double.NaN, 1.1))
                .toList();

        Headline headline = headline(end -> gaps);

        assertThat(headline.answer()).contains("b");
        assertThat(headline.lines())
                .hasSize(3)
                .endsWith(
                        "By state, 50 of 50 groups were behind the reference at some time. Most of all, s50 was"
                                + " served worse than ref throughout: 52 times the loss.",
                        "There are 49 more spells.");
    }

    @Test
    void aBandIsNamedWithItsGroupingAndAnUnclearPartOfTheModelsIsCalledSo() {
        assertThat(headline(end -> List.of(new Given("size", "under 10,000", 2.1, 2, 1.1)))
                        .lines()
                        .get(0))
                .startsWith("size under 10,000 was served worse")
                .endsWith("The model's own is 1.05, which may be chance.");
    }

    @Test
    void aStreamsSpellNeverStartsBeforeItsFirstScores() {
        Headline headline = Headline.ofWindows(PANEL, windows(end -> List.of(gap("b", end <= 20 ? 2 : 1))));

        assertThat(headline.answer()).contains("b from 4 Jan to 19 Jan 1970");
    }

    @Test
    void thePanelsToleranceHoldsEvenWhileItsRuleIsOff() {
        List<ReportGaps> windows = windows(end -> List.of(gap("b", 2)));
        Panel off = AuditFixtures.panel("alerts.error-parity.enabled=false");
        Panel lenient = AuditFixtures.panel("alerts.error-parity.tolerance=1");

        assertThat(Headline.ofWindows(off, windows).answer()).contains("b");
        assertThat(Headline.ofWindows(lenient, windows).answer()).isEmpty();
        assertThat(Headline.ofWindows(off, List.of()).from()).isEqualTo(Optional.empty());
    }
}

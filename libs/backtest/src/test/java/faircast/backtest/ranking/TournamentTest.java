package faircast.backtest.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import faircast.core.panel.Catalog;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Unless a test gives levels, a forecast is a median alone, whose WIS is its absolute error. */
class TournamentTest {
    private static final float NONE = Float.NaN;
    private static final Offset<Double> CLOSE = within(1e-9);
    private static final Levels MEDIAN = Levels.of(List.of(0.5));
    private static final Levels FIVE = Levels.of(List.of(0.025, 0.25, 0.5, 0.75, 0.975));
    private static final double[] ZEROS = {0, 0, 0};

    @Test
    void skippingTheHardForecastsEarnsNothing() {
        Ranking ranking = rank(ZEROS, "a", of(2, 4, 100), of(1, 2, 50), of(4, 8, NONE));

        assertThat(ranking.standings()).map(Standing::model).containsExactly("b", "a", "c");
        assertThat(relative(ranking, "b")).isCloseTo(0.5, CLOSE);
        assertThat(relative(ranking, "c")).isCloseTo(2, CLOSE);
        assertThat(standing(ranking, "c").wis().orNaN()).isEqualTo(6);
        assertThat(ranking.basis().sameForecasts()).isFalse();
    }

    @Test
    void theGeometricMeanHasTheModelItselfAndNoPairThatNeverMeets() {
        Ranking ranking = rank(ZEROS, "", of(1, 1, 1), of(4, NONE, NONE), of(NONE, 2, 2));

        assertThat(relative(ranking, "a")).isCloseTo(Math.cbrt(1.0 / 4 / 2), CLOSE);
        assertThat(relative(ranking, "b")).isCloseTo(Math.sqrt(4), CLOSE);
        assertThat(ranking.standings())
                .filteredOn(Standing::few)
                .map(Standing::model)
                .containsExactly("b");
        assertThat(ranking.basis().notes()).singleElement().asString().contains("1 pair of models with no forecast");
    }

    @Test
    void aModelThatNothingLinksToTheBaselineComesLastWithNoRank() {
        Ranking ranking = rank(ZEROS, "b", of(NONE, NONE, 1), of(4, 4, NONE), of(8, NONE, NONE));

        assertThat(ranking.standings()).map(Standing::model).containsExactly("b", "c", "a");
        assertThat(standing(ranking, "a").rank()).isEmpty();
        assertThat(Leaderboard.of(ranking)).contains("a has no rank: it shares no forecast with the baseline");
    }

    @Test
    void aScoreOfZeroSpoilsNoOtherModelsFigure() {
        Ranking ranking = rank(ZEROS, "a", of(2, 2, 2), of(0, 0, 0), of(4, 4, 4));

        assertThat(relative(ranking, "b")).isZero();
        assertThat(relative(ranking, "c")).isCloseTo(2, CLOSE);
        assertThat(ranking.basis().notes()).singleElement().asString().contains("2 pairs", "WIS of 0");
    }

    @Test
    void nothingIsRelativeToAPerfectBaseline() {
        assertThat(standing(rank(ZEROS, "a", of(0, 0, 0), of(1, 1, 1)), "b")
                        .relativeWis()
                        .reason())
                .isEqualTo("the baseline's score is 0");
    }

    @Test
    void equalsShareARank() {
        assertThat(rank(ZEROS, "a", of(2, 2, 2), of(1, 1, 1), of(1, 1, 1)).standings())
                .map(one -> one.rank().orElseThrow())
                .containsExactly(1, 1, 3);
    }

    @Test
    void onTheLogScaleANegativeValueIsZero() {
        Ranking ranking = rank(new double[] {3, Double.NaN, Double.NaN}, "a", of(7, 1, 1), of(-5, 1, 1));

        assertThat(standing(ranking, "b").relativeLogWis().orNaN()).isCloseTo(Math.log(4) / Math.log(2), CLOSE);
        assertThat(ranking.basis().forecasts()).isEqualTo(1);
        assertThat(ranking.basis().notes()).singleElement().asString().contains("counts as 0", "1 forecast.");
    }

    @Test
    void theWorstGroupIsByRelativeWisAndComesWithItsOwnError() {
        Standing one = standing(rank(new double[] {10, 100, 1000}, "a", of(11, 110, 1100), of(13, 110, 1050)), "b");

        assertThat(one.groups()).map(group -> group.name()).containsExactly("small", "medium", "large");
        assertThat(one.worstGroup().orElseThrow().name()).isEqualTo("small");
        assertThat(one.worstGroup().orElseThrow().wis().orNaN()).isEqualTo(3);
        assertThat(one.groupGap().orNaN()).isCloseTo(3 / 0.5, CLOSE);
    }

    @Test
    void thePartsAddUpAndAnIntervalHoldsItsEnds() {
        float[] quantiles = of(0, 8, 10, 12, 20, 0, 8, 10, 12, 20, 0, 8, 10, 12, 20);

        Standing one =
                rank(FIVE, new double[] {12, 30, 5}, "", quantiles).standings().get(0);

        assertThat(one.dispersion().orNaN()).isCloseTo((0.025 * 20 + 0.25 * 4) / 2.5, CLOSE);
        assertThat(one.overprediction().orNaN()).isCloseTo((3 + 2.5) / 2.5 / 3, CLOSE);
        assertThat(one.underprediction().orNaN()).isCloseTo((1 + 10 + 18 + 10) / 2.5 / 3, CLOSE);
        assertThat(one.wis().orNaN()).isCloseTo(0.6 + 44.5 / 7.5, CLOSE);
        assertThat(one.coverage50().orNaN()).isCloseTo(1.0 / 3, CLOSE);
        assertThat(one.coverage95().orNaN()).isCloseTo(2.0 / 3, CLOSE);
    }

    @Test
    void oneSidedLevelsHaveNoPartsAndNoCoverage() {
        Standing one = rank(Levels.of(List.of(0.25, 0.5)), new double[] {1}, "", of(1, 2))
                .standings()
                .get(0);

        assertThat(one.dispersion().reason()).contains("do not pair up");
        assertThat(one.coverage50().reason()).contains("0.75");
    }

    @Test
    void aTotalBesideItsPartsIsPointedOut() {
        float[] misses = of(1, 1, 1, 1, 1, 1, 1, 1, 1, 9);

        assertThat(rank(new double[10], "a", misses, misses).basis().notes())
                .singleElement()
                .asString()
                .contains("s9 has 50% of all the WIS", "rows.drop.series=s9");
    }

    private static float[] of(float... quantiles) {
        return quantiles;
    }

    private static Ranking rank(double[] outcomes, String baseline, float[]... models) {
        return rank(MEDIAN, outcomes, baseline, models);
    }

    /** The models are a, b and so on. */
    private static Ranking rank(Levels levels, double[] outcomes, String baseline, float[]... models) {
        List<String> series =
                IntStream.range(0, outcomes.length).mapToObj(at -> "s" + at).toList();
        RankedGroups groups = new RankedGroups(
                Panel.of("name=hub", "step=1w"),
                Catalog.EMPTY,
                series.stream().collect(Collectors.toMap(id -> id, id -> outcomes[series.indexOf(id)])));
        Tournament tournament = new Tournament(
                IntStream.range(0, models.length)
                        .mapToObj(model -> new Tournament.Entrant(Character.toString('a' + model), levels))
                        .toList(),
                series,
                groups);
        tournament.add(outcomes, Arrays.asList(models));
        return tournament.ranking(Optional.empty(), Optional.of(baseline).filter(name -> !name.isEmpty()), List.of());
    }

    private static Standing standing(Ranking ranking, String model) {
        return ranking.standings().stream()
                .filter(one -> one.model().equals(model))
                .findFirst()
                .orElseThrow();
    }

    private static double relative(Ranking ranking, String model) {
        return standing(ranking, model).relativeWis().orNaN();
    }
}

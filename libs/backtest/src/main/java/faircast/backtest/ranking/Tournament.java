package faircast.backtest.ranking;

import faircast.core.panel.Levels;
import faircast.tables.cells.CellText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes all the models' forecasts, one time and horizon after another, and keeps the sums that rank them. */
public final class Tournament {
    /** One series is pointed out if it has this share of all the WIS, and there are this many. */
    private static final double DOMINANT_SHARE = 0.25;

    private static final int MIN_SERIES_TO_DOMINATE = 10;

    private final List<Entrant> entrants;
    private final List<String> series;
    private final RankedGroups groups;
    private final ScoreSums whole;
    private final List<ScoreSums> byGroup;
    private final List<List<ScoreSums>> sumsBySeries;
    private final List<Levels> levelSets;
    private final int[] levelSetOf;

    /** By model, then by a rival's set of levels: the positions of the model's levels that are in that set. */
    private final int[][][] sharedLevels;

    private final double[] wisBySeries;
    private long forecasts;
    private long withNegatives;

    /** A model, and the levels that each of its forecasts has. */
    public record Entrant(String model, Levels levels) {}

    public Tournament(List<Entrant> entrants, List<String> series, RankedGroups groups) {
        this.entrants = entrants;
        this.series = series;
        this.groups = groups;
        List<Levels> levels = entrants.stream().map(Entrant::levels).toList();
        this.whole = new ScoreSums(levels);
        this.byGroup =
                groups.all().stream().map(unused -> new ScoreSums(levels)).toList();
        this.sumsBySeries = series.stream()
                .map(groups::positionOf)
                .map(group -> group < 0 ? List.of(whole) : List.of(whole, byGroup.get(group)))
                .toList();
        this.levelSets = levels.stream().distinct().toList();
        this.levelSetOf = levels.stream().mapToInt(levelSets::indexOf).toArray();
        this.sharedLevels = levels.stream()
                .map(own -> levelSets.stream().map(other -> shared(own, other)).toArray(int[][]::new))
                .toArray(int[][][]::new);
        this.wisBySeries = new double[series.size()];
    }

    private static int[] shared(Levels own, Levels other) {
        return IntStream.range(0, own.count())
                .filter(level -> other.indexOf(own.at(level)) >= 0)
                .toArray();
    }

    /**
     * Takes the forecasts of one step at one horizon.
     *
     * @param outcomes by series; NaN where there is none
     * @param quantiles by model: {@code [series * levelCount + level]}, with NaN for a series that it did not forecast
     */
    public void add(double[] outcomes, List<float[]> quantiles) {
        for (int position = 0; position < outcomes.length; position++) {
            int at = position;
            int[] present = IntStream.range(0, entrants.size())
                    .filter(model -> !Float.isNaN(
                            quantiles.get(model)[at * levelsOf(model).count()]))
                    .toArray();
            if (present.length > 0 && !Double.isNaN(outcomes[at])) {
                forecasts++;
                for (int model : present) {
                    score(model, present, quantiles.get(model), at, (float) outcomes[at]);
                }
            }
        }
    }

    private void score(int model, int[] rivals, float[] quantiles, int position, float outcome) {
        Levels levels = levelsOf(model);
        int from = position * levels.count();
        IntervalScore[] byLevelSet = new IntervalScore[levelSets.size()];
        Arrays.setAll(byLevelSet, set -> IntervalScore.of(quantiles, from, levels, sharedLevels[model][set], outcome));
        IntervalScore own = byLevelSet[levelSetOf[model]];
        wisBySeries[position] += own.wis();
        withNegatives += Math.min(quantiles[from], outcome) < 0 ? 1 : 0;
        for (ScoreSums sums : sumsBySeries.get(position)) {
            sums.own().get(model).add(own, quantiles, from, outcome);
            for (int rival : rivals) {
                sums.addPair(model, rival, byLevelSet[levelSetOf[rival]]);
            }
        }
    }

    /**
     * The models in order, by the forecasts so far.
     *
     * @param baseline one of the entrants
     * @param earlierNotes on how the forecasts were read; they come first
     */
    public Ranking ranking(Optional<String> target, Optional<String> baseline, List<String> earlierNotes) {
        List<String> models = entrants.stream().map(Entrant::model).toList();
        boolean areSame = levelSets.size() == 1 && whole.own().stream().allMatch(own -> own.count() == forecasts);
        return new Ranking(
                new Standings(models, baseline, groups.all(), whole, byGroup).inOrder(forecasts),
                new Ranking.Basis(
                        target,
                        baseline,
                        forecasts,
                        areSame,
                        groups.basis(),
                        groups.all(),
                        Stream.concat(earlierNotes.stream(), notes().stream()).toList()));
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (levelSets.size() > 1) {
            notes.add(
                    "The models have " + levelSets.size() + " different sets of quantile levels. Each pair is compared"
                            + " at the levels that both have, and a model's own WIS is at all of its own.");
        }
        if (whole.natural().pairsApart() > 0) {
            notes.add("The relative figures leave out "
                    + CellText.counted(whole.natural().pairsApart(), "pair")
                    + " of models with no forecast in common.");
        }
        if (whole.natural().pairsWithZero() > 0) {
            notes.add("The relative figures leave out "
                    + CellText.counted(whole.natural().pairsWithZero(), "pair")
                    + " of models in which one has a WIS of 0.");
        }
        if (withNegatives > 0) {
            notes.add("On the log scale a negative quantile or outcome counts as 0, which affects "
                    + CellText.counted(withNegatives, "forecast") + ".");
        }
        groups.note().ifPresent(notes::add);
        dominantSeries().ifPresent(notes::add);
        return notes;
    }

    /** Such as a national total beside its states. */
    private Optional<String> dominantSeries() {
        double total = Arrays.stream(wisBySeries).sum();
        boolean matters = entrants.size() > 1 && series.size() >= MIN_SERIES_TO_DOMINATE;
        return IntStream.range(0, series.size())
                .filter(position -> matters && wisBySeries[position] > DOMINANT_SHARE * total)
                .mapToObj(position -> "The series " + series.get(position) + " has "
                        + Math.round(100 * wisBySeries[position] / total)
                        + "% of all the WIS, so it weighs heavily on the natural scale. To rank without it, use --set 'rows.drop.series="
                        + series.get(position) + "'.")
                .findFirst();
    }

    private Levels levelsOf(int model) {
        return entrants.get(model).levels();
    }
}

package faircast.models.trees;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.panel.Panel;
import faircast.models.features.tabular.TabularFeature.Source;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits several forests, each without some stretches of time. Trees fit their own rows too well, so the quantiles' shape
 * is taken from each forest's errors on the stretches that it has not seen.
 *
 * <p>A short history has seen only one or two years, and few turns of the whole panel. Trees can learn those by heart,
 * so some forests do without the features that would let them.
 */
final class CrossFitting {
    /** By forest: what it does without while the history is short. Each source is left to half of them. */
    private static final List<Set<Source>> WITHHELD = List.of(
            Set.of(Source.YEAR, Source.POOL),
            Set.of(Source.POOL),
            Set.of(Source.YEAR, Source.LEVEL),
            Set.of(Source.LEVEL));

    private static final int FORESTS = WITHHELD.size();
    private static final int STRETCHES_EACH = 2;

    /** With this many years, or horizons' worth of steps, every forest may use the features that draw on them. */
    private static final int MANY_YEARS = 5;

    private static final int MANY_HORIZONS = 60;

    /** A tail is taken half from the logistic distribution when it has this many errors in it. */
    private static final double PRIOR_TAIL_ERRORS = 5;

    private final TrainingRows rows;
    private final Panel panel;
    /** Of the panel's own history: a long borrowed one does not say that this one's years are alike. */
    private final long span;

    private final SplittableRandom random;
    private final Bins bins;
    private final byte[] binned;
    private final int[] heldOutBy;
    private final DoubleStream.Builder heldOutErrors = DoubleStream.builder();

    CrossFitting(TrainingRows rows, List<History> shards, SplittableRandom random) {
        this.rows = rows;
        this.panel = shards.get(0).panel();
        this.span = shards.stream()
                .mapToLong(shard -> shard.origin() - shard.stepAt(0))
                .max()
                .orElseThrow();
        this.random = random;
        this.bins = Bins.of(rows, random);
        this.binned = new byte[rows.count() * binnedWidth()];
        this.heldOutBy = new int[rows.count()];
        for (int row = 0; row < rows.count(); row++) {
            bins.write(rows.get(row).columns(), 0, rows.width(), binned, row * binnedWidth());
        }
        assignStretches();
    }

    /** The linear start's forecast is one more column. */
    private int binnedWidth() {
        return rows.width() + 1;
    }

    /** Cuts each lender's rows into stretches of about equal size, between origins. */
    private void assignStretches() {
        Map<Integer, Long> counts =
                rows.rows().stream().collect(Collectors.groupingBy(TrainingRows.Row::lender, Collectors.counting()));
        int first = 0;
        for (int index = 1; index < rows.count(); index++) {
            TrainingRows.Row row = rows.get(index);
            first = row.lender() == rows.get(index - 1).lender() ? first : index;
            long stretch = (index - first) * (long) FORESTS * STRETCHES_EACH / counts.getOrDefault(row.lender(), 1L);
            boolean isNewOrigin =
                    first == index || row.origin() != rows.get(index - 1).origin();
            heldOutBy[index] = isNewOrigin ? (int) (stretch % FORESTS) : heldOutBy[index - 1];
        }
    }

    Forests fit(Progress progress) {
        List<Forest> forests = new ArrayList<>();
        for (int forest = 0; forest < FORESTS; forest++) {
            int done = forest;
            forests.add(fit(forest, () -> progress.at("fitting trees", done, FORESTS)));
        }
        progress.at("fitting trees", FORESTS, FORESTS);
        return new Forests(bins, forests, shape(heldOutErrors.build().sorted().toArray()));
    }

    private Forest fit(int forest, Runnable afterEachTree) {
        Set<Source> withheld = withheldFrom(forest);
        IntPredicate isUsable = column -> column >= rows.features().size()
                || !withheld.contains(rows.features().get(column).source());
        List<TrainingRows.Row> seen = IntStream.range(0, rows.count())
                .filter(row -> heldOutBy[row] != forest)
                .mapToObj(rows::get)
                .toList();
        LinearStart start = new LinearFit(seen, rows.features(), isUsable).fit(panel.horizon());
        Booster booster = new Booster(residualsOf(start, forest), random);
        int[] columns = IntStream.range(0, binnedWidth())
                .filter(column -> column == rows.width() || (bins.varies(column) && isUsable.test(column)))
                .toArray();
        List<Tree> trees = booster.fit(columns, afterEachTree);
        IntStream.range(0, rows.count())
                .filter(row -> heldOutBy[row] == forest)
                .forEach(row -> heldOutErrors.add(booster.standardisedError(row)));
        return new Forest(start, trees);
    }

    private Set<Source> withheldFrom(int forest) {
        boolean hasFewYears = span < MANY_YEARS * (long) panel.grid().size().stepsIn(Duration.ofDays(365));
        boolean hasFewTurns = span < MANY_HORIZONS * (long) panel.horizon();
        return WITHHELD.get(forest).stream()
                .filter(source -> source == Source.YEAR ? hasFewYears : hasFewTurns)
                .collect(Collectors.toSet());
    }

    private Booster.BinnedRows residualsOf(LinearStart start, int forest) {
        float[] targets = new float[rows.count()];
        int[] blocks = new int[rows.count()];
        BitSet atZero = new BitSet();
        int block = 0;
        for (int index = 0; index < targets.length; index++) {
            TrainingRows.Row row = rows.get(index);
            double linear = start.location(row.columns(), row.horizon());
            binned[index * binnedWidth() + rows.width()] = Bins.ofStandardised(linear);
            targets[index] = (float) (row.departure() / start.scale(row.horizon()) - linear);
            atZero.set(index, row.isAtZero());
            block += index > 0 && blockOf(row) != blockOf(rows.get(index - 1)) ? 1 : 0;
            blocks[index] = heldOutBy[index] == forest ? -1 : block;
        }
        return new Booster.BinnedRows(binned, binnedWidth(), targets, atZero, blocks);
    }

    private long blockOf(TrainingRows.Row row) {
        return Math.floorDiv(row.origin(), panel.horizon());
    }

    /** The same on both sides, which have scales of their own. A lean to one side is mostly a trend that has passed. */
    private double[] shape(double[] sorted) {
        double size = Arrays.stream(sorted).map(Math::abs).average().orElse(1) / Logistic.MEAN_SIZE;
        return Arrays.stream(panel.levels().toArray())
                .map(level -> {
                    double inTail = sorted.length * Math.min(level, 1 - level);
                    double measured = sorted.length == 0
                            ? 0
                            : (sorted[(int) (level * sorted.length)] - sorted[(int) ((1 - level) * sorted.length)]) / 2;
                    return (inTail * measured + PRIOR_TAIL_ERRORS * size * Logistic.quantile(level))
                            / (inTail + PRIOR_TAIL_ERRORS);
                })
                .toArray();
    }
}

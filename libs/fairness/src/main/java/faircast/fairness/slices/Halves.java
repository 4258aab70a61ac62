package faircast.fairness.slices;

import faircast.fairness.report.Slice;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import java.util.Collection;
import java.util.LongSummaryStatistics;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The scores of a period whose length is not known ahead, kept so that it can be split near its middle. They are summed
 * in a few blocks of steps, which double in length as the period grows.
 */
public final class Halves {
    private static final int MAX_BLOCKS = 8;

    private final LongSummaryStatistics steps = new LongSummaryStatistics();

    /** By their first steps, which are multiples of the length. */
    private NavigableMap<Long, Totals> blocks = new TreeMap<>();

    private long length = 1;

    record Split(Totals earlier, Slice.Steps earlierSteps, Totals later, Slice.Steps laterSteps) {}

    /** Takes a step that has scores, of any shard and in any order. */
    public void add(StepScores scores) {
        steps.accept(scores.step());
        blockOf(scores.step()).add(scores);
        while (blocks.size() > MAX_BLOCKS) {
            NavigableMap<Long, Totals> shorter = blocks;
            blocks = new TreeMap<>();
            length *= 2;
            shorter.forEach((first, totals) -> blockOf(first).add(totals));
        }
    }

    private Totals blockOf(long step) {
        return blocks.computeIfAbsent(Math.floorDiv(step, length) * length, unused -> new Totals());
    }

    Optional<Split> split() {
        if (blocks.size() < 2) {
            return Optional.empty();
        }
        long middle =
                blocks.keySet().stream().skip(blocks.size() / 2).findFirst().orElseThrow();
        return Optional.of(new Split(
                sumOf(blocks.headMap(middle).values()),
                new Slice.Steps(steps.getMin(), middle - 1),
                sumOf(blocks.tailMap(middle).values()),
                new Slice.Steps(middle, steps.getMax())));
    }

    private static Totals sumOf(Collection<Totals> blocks) {
        Totals sum = new Totals();
        blocks.forEach(sum::add);
        return sum;
    }
}

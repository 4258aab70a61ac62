package faircast.core.nowcast;

import faircast.core.history.History;
import faircast.core.panel.Levels;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How much each series' values have still to be revised at each age, as quantiles in {@linkplain Vintage#unit units}.
 *
 * <p>Each earlier origin gives one revision for a series and an age. A value is taken as final once it is too old to be
 * nowcast, or one restatement of a whole series would count at every origin. As in the chain ladder (Mack, 1993), ages
 * are learned from the oldest down, so that a value which is still young counts with what is expected of it:
 *
 * <pre>
 * revision = (value later + median revision at its age by then - value then) / unit then
 * </pre>
 *
 * <p>A series' quantiles are those of its own revisions, of which recent ones count for more, mixed with its group's.
 * A group's are mixed with the shard's in the same way.
 */
final class RevisionProfile {
    /** The weight of the newest origin's revision. */
    private static final int ONE = 1 << 16;

    private static final double HALF_LIFE_ORIGINS = 6;
    private static final int[] WEIGHTS = IntStream.range(0, RevisionLog.ORIGINS)
            .map(back -> (int) (ONE * StrictMath.pow(0.5, back / HALF_LIFE_ORIGINS)))
            .toArray();

    /** What the group's revisions count for in a series', whose own come to 8 at most. */
    private static final int GROUP_WEIGHT = 5 * ONE;
    /** What the shard's count for in a group's: as much as three series. */
    private static final int SHARD_WEIGHT = 25 * ONE;
    /** What no revision at all counts for in the shard's, so that one correction of one series is not made a rule. */
    private static final int UNREVISED_WEIGHT = 3 * ONE / 2;

    /** A group or the shard is summed up by its quantiles at these levels. */
    private static final double[] PERCENTILES =
            IntStream.range(0, 100).mapToDouble(at -> (at + 0.5) / 100).toArray();

    private final Levels levels;
    /** {@code [age][series * levelCount + level]}. */
    private final float[][] quantiles;

    private RevisionProfile(Levels levels, int ages, int seriesCount) {
        this.levels = levels;
        this.quantiles = new float[ages][seriesCount * levels.count()];
    }

    /** The profile of values that are never revised. */
    static RevisionProfile none(Levels levels) {
        return new RevisionProfile(levels, 0, 0);
    }

    /**
     * It depends only on how things stood at the newest close, so it is the same when an engine is restored.
     *
     * @param vintages as {@link RevisionLog#vintages} gives them
     */
    static RevisionProfile learn(History history, RevisionLog log, List<Vintage> vintages) {
        RevisionProfile profile =
                new RevisionProfile(history.panel().levels(), log.revisedAges(), history.seriesCount());
        Collection<List<Integer>> groups = profile.ages() == 0 ? List.of() : groupsOf(history, vintages.get(0));
        int finalAge = history.panel().nowcast().steps();
        for (int age = profile.ages() - 1; age >= 0; age--) {
            float[][] revisions = new float[vintages.size() - 1][];
            for (int back = 0; back < revisions.length; back++) {
                revisions[back] = profile.revisions(age, vintages.subList(0, back + 2), finalAge);
            }
            profile.learnAge(age, revisions, groups);
        }
        return profile;
    }

    private static Collection<List<Integer>> groupsOf(History history, Vintage newest) {
        return IntStream.range(0, history.seriesCount())
                .filter(newest::hasAny)
                .boxed()
                .collect(Collectors.groupingBy(series -> history.panel()
                        .groups()
                        .of(history.series().get(series), history.catalog())
                        .orElse("")))
                .values();
    }

    /**
     * By series; not finite where a value is missing, or it and those before it are all 0.
     *
     * @param vintages newest first, down to the one in which the values had this age
     */
    private float[] revisions(int age, List<Vintage> vintages, int finalAge) {
        Vintage then = vintages.get(vintages.size() - 1);
        long step = then.origin() - age;
        Vintage later = vintages.stream()
                .filter(vintage -> vintage.origin() - step <= finalAge)
                .findFirst()
                .orElseThrow();
        float[] revisions = new float[quantiles[age].length / levels.count()];
        Arrays.fill(revisions, Float.NaN);
        for (int series = 0; series < revisions.length && later.origin() > then.origin(); series++) {
            double expected = later.valueAt(step, series) + remaining(later, step, series);
            revisions[series] = (float) ((expected - then.value(age, series)) / then.unit(age, series));
        }
        return revisions;
    }

    /** The revisions are {@code [origins back][series]}. */
    private void learnAge(int age, float[][] revisions, Collection<List<Integer>> groups) {
        WeightedSample sample = new WeightedSample();
        sample.add(0, UNREVISED_WEIGHT);
        groups.forEach(group -> group.forEach(series -> addOwn(revisions, series, sample)));
        float[] ofShard = sample.quantiles(PERCENTILES);
        double[] wanted = levels.toArray();
        for (List<Integer> group : groups) {
            float[] ofGroup = groups.size() == 1 ? ofShard : ofGroup(revisions, group, ofShard, sample);
            for (int series : group) {
                sample.clear();
                sample.addAll(ofGroup, GROUP_WEIGHT);
                addOwn(revisions, series, sample);
                System.arraycopy(sample.quantiles(wanted), 0, quantiles[age], series * wanted.length, wanted.length);
            }
        }
    }

    private static float[] ofGroup(float[][] revisions, List<Integer> group, float[] ofShard, WeightedSample sample) {
        sample.clear();
        sample.addAll(ofShard, SHARD_WEIGHT);
        group.forEach(series -> addOwn(revisions, series, sample));
        return sample.quantiles(PERCENTILES);
    }

    private static void addOwn(float[][] revisions, int series, WeightedSample sample) {
        for (int back = 0; back < revisions.length; back++) {
            if (Float.isFinite(revisions[back][series])) {
                sample.add(revisions[back][series], WEIGHTS[back]);
            }
        }
    }

    /** From this age on, values are taken as final. */
    int ages() {
        return quantiles.length;
    }

    /** In units; 0 for an age or a series that it does not have. */
    float quantile(long age, int series, int level) {
        int at = series * levels.count() + level;
        return age < ages() && at < quantiles[(int) age].length ? quantiles[(int) age][at] : 0;
    }

    float median(long age, int series) {
        return quantile(age, series, levels.median());
    }

    /** The median of what a step's value in a vintage has still to be revised by, in the value's own terms. */
    double remaining(Vintage vintage, long step, int series) {
        long age = vintage.origin() - step;
        float median = median(age, series);
        return median == 0 ? 0 : median * vintage.unit((int) age, series);
    }
}

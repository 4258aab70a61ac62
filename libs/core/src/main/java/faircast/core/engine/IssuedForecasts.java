package faircast.core.engine;

import faircast.core.ensemble.ForecastSource;
import faircast.core.means.Means;
import faircast.core.model.Forecast;
import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.pending.PendingByStep;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** What has been issued: first issues until their outcomes arrive, and each series' newest issue. */
final class IssuedForecasts {
    private static final int NOT_ISSUED = -1;

    private final int horizon;
    private final Levels levels;
    private final int levelCount;
    private final PendingByStep<Due> waiting = new PendingByStep<>();
    private Means newest;
    private int[] revisions = new int[0];

    IssuedForecasts(Panel panel) {
        this.horizon = panel.horizon();
        this.levels = panel.levels();
        this.levelCount = levels.count();
        this.newest = none(0);
    }

    private Means none(int seriesCount) {
        return new Means(levels, new Quantiles(horizon, seriesCount, levelCount));
    }

    private boolean has(int series) {
        return newest.quantiles().has(series);
    }

    /** The forecasts that waited for a step, by ascending horizon. */
    List<Due> settle(long step, int seriesCount) {
        return waiting.take(step).stream()
                .map(due -> due.padded(seriesCount, levelCount))
                .toList();
    }

    /** Makes a new origin's forecasts, and keeps their arrays. */
    List<Forecast> issue(long origin, ForecastBatch batch) {
        for (int h = 1; h <= horizon; h++) {
            waiting.add(
                    origin + h,
                    new Due(
                            h,
                            batch.quantiles().at(h),
                            batch.lastValues(),
                            batch.means().setAt(h)));
        }
        newest = batch.means();
        revisions = new int[batch.quantiles().seriesCount()];
        Arrays.setAll(revisions, series -> has(series) ? 0 : NOT_ISSUED);
        return forecasts(origin, batch, IntStream.range(0, revisions.length));
    }

    /** Makes some series' forecasts again. Only a first issue is scored, as when a series had none at this origin. */
    List<Forecast> reissue(long origin, ForecastBatch batch, BitSet changed) {
        Means merged = none(batch.quantiles().seriesCount());
        int known = revisions.length;
        revisions = Arrays.copyOf(revisions, batch.quantiles().seriesCount());
        Arrays.fill(revisions, known, revisions.length, NOT_ISSUED);
        for (int series = 0; series < batch.quantiles().seriesCount(); series++) {
            if (changed.get(series)) {
                merged.copy(series, batch.means());
                revisions[series] += batch.quantiles().has(series) ? 1 : 0;
            } else if (has(series)) {
                merged.copy(series, newest);
            } else if (revisions[series] != NOT_ISSUED) {
                // Its issue was lost to a change of settings, and its aggregates must not be summed without it.
                merged.copy(series, batch.means());
            }
        }
        newest = merged;
        int[] first = changed.stream()
                .filter(series -> revisions[series] == 0 && has(series))
                .toArray();
        for (int h = 1; h <= horizon && first.length > 0; h++) {
            addFirstIssues(origin + h, h, first, batch.lastValues());
        }
        return forecasts(origin, batch, changed.stream());
    }

    /** The series whose forecasts in a batch are not those that they were last issued, or are gone. */
    BitSet differingIn(ForecastBatch batch) {
        BitSet differing = new BitSet();
        IntStream.range(0, batch.quantiles().seriesCount())
                .filter(series -> differs(batch.means(), series))
                .forEach(differing::set);
        return differing;
    }

    private boolean differs(Means fresh, int series) {
        if (!fresh.quantiles().has(series) || !has(series)) {
            return fresh.quantiles().has(series) != has(series);
        }
        return !Arrays.equals(fresh.quantiles().of(series), newest.quantiles().of(series))
                || !Arrays.equals(fresh.of(series), newest.of(series));
    }

    private void addFirstIssues(long step, int h, int[] first, float[] lastValues) {
        List<Due> dues = waiting.at(step);
        if (dues.isEmpty() || dues.get(0).horizon() != h) {
            dues.add(0, new Due(h, new float[0], new float[0]));
        }
        Due before = dues.get(0).padded(revisions.length, levelCount);
        Due after = new Due(
                h,
                before.quantiles().clone(),
                before.lastValues().clone(),
                Due.padded(before.means(), revisions.length).clone());
        for (int series : first) {
            System.arraycopy(
                    newest.quantiles().at(h), series * levelCount, after.quantiles(), series * levelCount, levelCount);
            after.lastValues()[series] = lastValues[series];
            after.means()[series] = newest.get(h, series);
        }
        dues.set(0, after);
    }

    private List<Forecast> forecasts(long origin, ForecastBatch batch, IntStream positions) {
        List<Forecast> forecasts = new ArrayList<>();
        positions.filter(this::has).forEach(series -> {
            ForecastSource source = batch.sources()[series];
            forecasts.add(new Forecast(
                    batch.series().get(series),
                    origin,
                    source.model(),
                    source.version(),
                    revisions[series],
                    levelCount,
                    newest.quantiles().of(series),
                    List.of(),
                    newest.of(series)));
        });
        return forecasts;
    }

    /** Drops a series' forecasts, so that the next to have its position is not scored on them. */
    void forget(int series) {
        waiting.forEach(due -> Quantiles.clear(due.quantiles(), series, levelCount));
        newest.quantiles().clear(series);
        if (series < revisions.length) {
            revisions[series] = NOT_ISSUED;
        }
    }

    /** Forgets what the newest issues said, so that any later one differs. Revision numbers go on. */
    void withdrawNewest() {
        newest = none(revisions.length);
    }

    /** Each series' newest issued quantiles and means. */
    Means newest() {
        return newest;
    }

    void save(StateWriter out) {
        waiting.save(out, Due::save);
        out.writeInts(revisions);
        IntStream.rangeClosed(1, horizon)
                .forEach(h -> out.writeFloats(newest.quantiles().at(h)));
        newest.save(out);
    }

    void restore(StateReader in) {
        waiting.restore(in, Due::restore);
        restoreNewest(in);
        newest.restore(in);
    }

    void restoreWithoutMeans(StateReader in) {
        waiting.restore(in, Due::restoreWithoutMeans);
        restoreNewest(in);
    }

    private void restoreNewest(StateReader in) {
        revisions = in.readInts();
        newest = none(revisions.length);
        for (int h = 1; h <= horizon; h++) {
            System.arraycopy(in.readFloats(), 0, newest.quantiles().at(h), 0, revisions.length * levelCount);
        }
    }

    /** Carries revision numbers over a change of settings, so that they never go back within an origin. */
    void continueFrom(IssuedForecasts earlier) {
        revisions = earlier.revisions;
        withdrawNewest();
    }
}

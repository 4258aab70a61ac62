package faircast.core.engine;

import faircast.core.ensemble.ForecastSource;
import faircast.core.model.Forecast;
import faircast.core.model.Quantiles;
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
    private final int levelCount;
    private final PendingByStep<Due> waiting = new PendingByStep<>();
    private Quantiles newest;
    private int[] revisions = new int[0];

    IssuedForecasts(Panel panel) {
        this.horizon = panel.horizon();
        this.levelCount = panel.levels().count();
        this.newest = new Quantiles(horizon, 0, levelCount);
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
            waiting.add(origin + h, new Due(h, batch.quantiles().at(h), batch.lastValues()));
        }
        newest = batch.quantiles();
        revisions = new int[newest.seriesCount()];
        Arrays.setAll(revisions, series -> newest.has(series) ? 0 : NOT_ISSUED);
        return forecasts(origin, batch, IntStream.range(0, revisions.length));
    }

    /** Makes some series' forecasts again. Only a first issue is scored, as when a series had none at this origin. */
    List<Forecast> reissue(long origin, ForecastBatch batch, BitSet changed) {
        Quantiles merged = new Quantiles(horizon, batch.quantiles().seriesCount(), levelCount);
        int known = revisions.length;
        revisions = Arrays.copyOf(revisions, merged.seriesCount());
        Arrays.fill(revisions, known, revisions.length, NOT_ISSUED);
        for (int series = 0; series < merged.seriesCount(); series++) {
            if (changed.get(series)) {
                merged.copy(series, batch.quantiles());
                revisions[series] += merged.has(series) ? 1 : 0;
            } else if (newest.has(series)) {
                merged.copy(series, newest);
            } else if (revisions[series] != NOT_ISSUED) {
                // Its issue was lost to a change of settings, and its aggregates must not be summed without it.
                merged.copy(series, batch.quantiles());
            }
        }
        newest = merged;
        int[] first = changed.stream()
                .filter(series -> revisions[series] == 0 && merged.has(series))
                .toArray();
        for (int h = 1; h <= horizon && first.length > 0; h++) {
            addFirstIssues(origin + h, h, first, batch.lastValues());
        }
        return forecasts(origin, batch, changed.stream());
    }

    /** The series whose quantiles in a batch are not those that they were last issued, or are gone. */
    BitSet differingIn(ForecastBatch batch) {
        Quantiles fresh = batch.quantiles();
        BitSet differing = new BitSet();
        IntStream.range(0, fresh.seriesCount())
                .filter(series -> fresh.has(series) != newest.has(series)
                        || (fresh.has(series) && !Arrays.equals(fresh.of(series), newest.of(series))))
                .forEach(differing::set);
        return differing;
    }

    private void addFirstIssues(long step, int h, int[] first, float[] lastValues) {
        List<Due> dues = waiting.at(step);
        if (dues.isEmpty() || dues.get(0).horizon() != h) {
            dues.add(0, new Due(h, new float[0], new float[0]));
        }
        Due before = dues.get(0).padded(newest.seriesCount(), levelCount);
        Due after = new Due(h, before.quantiles().clone(), before.lastValues().clone());
        for (int series : first) {
            System.arraycopy(newest.at(h), series * levelCount, after.quantiles(), series * levelCount, levelCount);
            after.lastValues()[series] = lastValues[series];
        }
        dues.set(0, after);
    }

    private List<Forecast> forecasts(long origin, ForecastBatch batch, IntStream positions) {
        List<Forecast> forecasts = new ArrayList<>();
        positions.filter(newest::has).forEach(series -> {
            ForecastSource source = batch.sources()[series];
            forecasts.add(new Forecast(
                    batch.series().get(series),
                    origin,
                    source.model(),
                    source.version(),
                    revisions[series],
                    levelCount,
                    newest.of(series)));
        });
        return forecasts;
    }

    /** Drops a series' forecasts, so that the next to have its position is not scored on them. */
    void forget(int series) {
        waiting.forEach(due -> Quantiles.clear(due.quantiles(), series, levelCount));
        newest.clear(series);
        if (series < revisions.length) {
            revisions[series] = NOT_ISSUED;
        }
    }

    /** Forgets what the newest issues said, so that any later one differs. Revision numbers go on. */
    void withdrawNewest() {
        newest = new Quantiles(horizon, revisions.length, levelCount);
    }

    /** Each series' newest issued quantiles. */
    Quantiles newest() {
        return newest;
    }

    void save(StateWriter out) {
        waiting.save(out, Due::save);
        out.writeInts(revisions);
        IntStream.rangeClosed(1, horizon).forEach(h -> out.writeFloats(newest.at(h)));
    }

    void restore(StateReader in) {
        waiting.restore(in, Due::restore);
        revisions = in.readInts();
        newest = new Quantiles(horizon, revisions.length, levelCount);
        for (int h = 1; h <= horizon; h++) {
            System.arraycopy(in.readFloats(), 0, newest.at(h), 0, revisions.length * levelCount);
        }
    }

    /** Carries revision numbers over a change of settings, so that they never go back within an origin. */
    void continueFrom(IssuedForecasts earlier) {
        revisions = earlier.revisions;
        withdrawNewest();
    }
}

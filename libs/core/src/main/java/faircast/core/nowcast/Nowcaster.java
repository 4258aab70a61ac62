package faircast.core.nowcast;

import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Completeness;
import faircast.core.model.Nowcast;
import faircast.core.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A shard's nowcasts. It learns at each close, from the amendments since the one before, and does nothing while there
 * have been none.
 */
public final class Nowcaster {
    private static final String SECTION = "nowcast";
    private static final int VERSION = 1;

    private final History history;
    private final RevisionLog log;
    private final CompletedHistory completed;
    private RevisionProfile profile;
    /** The values as they now stand, while the profile has any ages. */
    private Vintage now = new Vintage(0, new double[0][]);

    private int cycle = 1;
    private TrackRecord track = TrackRecord.NEW;
    private List<Completeness> completeness = List.of();

    /** The history has the values as reported. */
    public Nowcaster(History history) {
        this.history = history;
        this.log = new RevisionLog(history);
        this.completed = new CompletedHistory(history.screened());
        this.profile = RevisionProfile.none(history.panel().levels());
    }

    /** The screened history, with its newest values moved toward their nowcasts by the {@link #weight}. */
    public History completed() {
        return completed;
    }

    /** From 0 to 1: how far the models go by the nowcast. */
    public double weight() {
        return history.panel().nowcast().isUsed() && profile.ages() > 0 ? track.weight() : 0;
    }

    /** For the series whose recent values have been revised, or came late. */
    public List<Completeness> completeness() {
        return completeness;
    }

    /** Makes an amendment of the history, and notes what it replaced. No other series' completed values change. */
    public KeptHistory.Changes amend(Supplier<KeptHistory.Changes> amendment) {
        if (history.length() == 0 || history.panel().nowcast().steps() == 0) {
            return amendment.get();
        }
        Map<Long, double[]> before = log.recentRows();
        KeptHistory.Changes changes = amendment.get();
        log.amended(before, changes.steps());
        complete(history.origin());
        return changes;
    }

    /**
     * Learns from what was revised before the history's newest step closed.
     *
     * @return the series whose completed values of earlier steps have changed
     */
    public BitSet step() {
        if (!log.hasState()) {
            return new BitSet();
        }
        log.close();
        RevisionProfile before = profile;
        List<Vintage> vintages = learn();
        if (log.isEmpty()) {
            track = TrackRecord.NEW;
        } else if (vintages.size() > 1) {
            RevisionProfile judged =
                    cycle == 1 ? before : RevisionProfile.learn(history, log, vintages.subList(1, vintages.size()));
            track = track.after(judged, vintages.get(1), vintages.get(0));
        }
        return complete(history.origin() - 1);
    }

    /** Takes up a change of settings or attributes, and returns the series whose completed values it changed. */
    public BitSet followPanel() {
        if (history.panel().nowcast().steps() == 0) {
            forgetRevisions();
        }
        if (history.length() == 0) {
            return new BitSet();
        }
        learn();
        return complete(history.origin());
    }

    /** Call when the value rules have changed, since the earlier values were made by the old ones. */
    public void forgetRevisions() {
        log.clear();
        track = TrackRecord.NEW;
    }

    /** Returns the vintages that it learned from. */
    private List<Vintage> learn() {
        cycle = log.cycle();
        List<Vintage> vintages = log.vintages(cycle);
        profile = RevisionProfile.learn(history, log, vintages);
        completeness = FirstReports.completeness(history, log, vintages);
        return vintages;
    }

    private BitSet complete(long upTo) {
        Map<Long, double[]> rows = new HashMap<>();
        now = log.current();
        for (int age = 0; age < profile.ages() && weight() > 0; age++) {
            rows.put(now.origin() - age, completedRow(age));
        }
        return completed.replace(rows, upTo);
    }

    /** A value that screening has replaced is left alone. */
    private double[] completedRow(int age) {
        double[] atClose = log.valuesAtClose(now.origin() - age);
        double[] row = history.screened().values(now.origin() - age).clone();
        double weight = weight();
        int medianLevel = history.panel().levels().median();
        for (int series = 0; series < row.length; series++) {
            double median = quantile(age, series, medianLevel, progress(age, series, atClose));
            if (median != 0 && row[series] == now.value(age, series)) {
                row[series] = revised(age, series, weight * median);
            }
        }
        return row;
    }

    /** From 0 to 1: how much of the revision that was next due has come since the close. */
    private double progress(int age, int series, double[] atClose) {
        if (series >= atClose.length || Double.isNaN(atClose[series])) {
            return 1;
        }
        double due = (profile.median(age, series) - profile.median(age + cycle, series)) * now.unit(age, series);
        return due == 0 ? 0 : Math.max(0, Math.min(1, (now.value(age, series) - atClose[series]) / due));
    }

    /** In units. A value counts as older by as much as it has been revised, so that no revision is expected twice. */
    private double quantile(int age, int series, int level, double progress) {
        return (1 - progress) * profile.quantile(age, series, level)
                + progress * profile.quantile(age + cycle, series, level);
    }

    private double revised(int age, int series, double units) {
        double value = now.value(age, series) + units * now.unit(age, series);
        return history.panel().values().clamp(value < 0 && !now.hasNegative(series) ? 0 : value);
    }

    /** Absent unless the series has a value at a step that is still being revised. */
    public Optional<Nowcast> nowcast(String id) {
        int series = profile.ages() == 0 ? -1 : history.positionOf(id);
        if (series < 0) {
            return Optional.empty();
        }
        List<Nowcast.Step> steps = new ArrayList<>();
        for (int age = profile.ages() - 1; age >= 0; age--) {
            if (!Double.isNaN(now.value(age, series))) {
                steps.add(new Nowcast.Step(now.origin() - age, now.value(age, series), quantiles(age, series)));
            }
        }
        return steps.isEmpty() ? Optional.empty() : Optional.of(new Nowcast(id, now.origin(), List.copyOf(steps)));
    }

    /** While the expected revisions fail to come, the quantiles move back toward the reported value. */
    private float[] quantiles(int age, int series) {
        double progress = progress(age, series, log.valuesAtClose(now.origin() - age));
        double doubted = (1 - track.hitRate())
                * quantile(age, series, history.panel().levels().median(), progress);
        float[] quantiles = new float[history.panel().levels().count()];
        for (int level = 0; level < quantiles.length; level++) {
            quantiles[level] = (float) revised(age, series, quantile(age, series, level, progress) - doubted);
        }
        return quantiles;
    }

    /** A shard whose values are never revised has no section. */
    public void save(Snapshot snapshot) {
        if (log.hasState()) {
            snapshot.put(SECTION, VERSION, out -> {
                log.save(out);
                track.save(out);
            });
        }
    }

    /** Call after the history has been restored, and before the models are. */
    public void restore(Snapshot snapshot) {
        snapshot.takeIfPresent(SECTION, VERSION, in -> {
            log.restore(in);
            track = TrackRecord.restore(in);
            followPanel();
        });
    }
}

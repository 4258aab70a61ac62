package faircast.models.features;

import faircast.core.history.History;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.models.calendar.Cycle;
import java.util.List;

/**
 * What a trained model is shown, chosen from the panel's step and its data. It is saved with the model, and {@link
 * Features#of} turns it into a row's layout.
 *
 * @param lags how many recent steps the model sees, the origin among them
 * @param cycles the calendar's cycles that the history has been through often enough to learn from, shortest first
 * @param calendar the cycles that the model is told the origin's place in: those, and the year from its first turn on
 * @param fixedUnit every sample's unit, if the scaling is {@link Scaling#FIXED}
 * @param neighbours the most neighbours that one series draws on
 * @param hasEmbeddings whether a network learns an embedding for each series, which needs a long history
 * @param hasSimilarPeriods whether it is shown the {@link SimilarPeriods}, which needs many periods
 */
public record FeatureSpec(
        int horizon,
        Transform transform,
        int lags,
        List<Cycle> cycles,
        List<Cycle> calendar,
        Scaling scaling,
        double fixedUnit,
        ExogenousInputs exogenous,
        int neighbours,
        boolean hasEmbeddings,
        boolean hasSimilarPeriods) {
    /** How many lags {@link #keyLags} gives. */
    static final int KEY_LAGS = 4;

    private static final int MIN_PERIODS = 2;
    private static final int MIN_EMBEDDING_STEPS = 200;
    private static final int MAX_EMBEDDED_SERIES = 5_000;

    /** These reach past the same hour of the day before. A shorter history has too few turns to learn from so many. */
    private static final int MANY_LAGS = 26;

    private static final int MIN_STEPS_FOR_MANY_LAGS = 750;

    public static FeatureSpec choose(List<History> shards, int neighbours) {
        boolean weekly = Cycle.of(shards.get(0).panel().grid()).stream().anyMatch(cycle -> cycle.steps() == 7);
        boolean isLong = shards.stream().anyMatch(shard -> shard.length() >= MIN_STEPS_FOR_MANY_LAGS);
        return choose(shards, neighbours, isLong ? MANY_LAGS : (weekly ? 15 : 12));
    }

    /** A short history gets fewer lags than {@code maxLags}. */
    public static FeatureSpec choose(List<History> shards, int neighbours, int maxLags) {
        Panel panel = shards.get(0).panel();
        int steps = shards.stream().mapToInt(History::length).max().orElseThrow();
        long span = shards.stream()
                .mapToLong(shard -> shard.origin() - shard.stepAt(0))
                .max()
                .orElseThrow();
        int series = shards.stream().mapToInt(History::seriesCount).sum();
        Transform transform = Transform.choose(shards);
        return new FeatureSpec(
                panel.horizon(),
                transform,
                Math.max(2, Math.min(maxLags, steps / 4)),
                Cycle.of(panel.grid()).stream()
                        .filter(cycle -> span >= (long) MIN_PERIODS * cycle.steps() + panel.horizon())
                        .toList(),
                Cycle.of(panel.grid()).stream()
                        .filter(cycle -> span >= (cycle.isYear() ? 1L : MIN_PERIODS) * cycle.steps() + panel.horizon())
                        .toList(),
                Scaling.choose(shards, transform, unitLag(panel.horizon())),
                Scaling.fixedUnit(shards, transform, unitLag(panel.horizon())),
                ExogenousInputs.choose(shards),
                neighbours,
                steps >= MIN_EMBEDDING_STEPS && series > 1 && series <= MAX_EMBEDDED_SERIES,
                Cycle.of(panel.grid()).stream()
                        .anyMatch(
                                cycle -> span >= (long) SimilarPeriods.MIN_PERIODS * cycle.steps() + panel.horizon()));
    }

    /** The lag over which a series' {@linkplain Scale#unit unit} is measured: half the horizon, rounded up. */
    public int unitLag() {
        return unitLag(horizon);
    }

    private static int unitLag(int horizon) {
        return (horizon + 1) / 2;
    }

    /** The lags that stand for all of them in a summary: from 1 to the oldest, closer together at the recent end. */
    int[] keyLags() {
        int oldest = lags - 1;
        return new int[] {1, Math.min(oldest, oldest > 8 ? 3 : 2), Math.min(oldest, Math.max(3, lags / 2)), oldest};
    }

    public void save(StateWriter out) {
        out.writeDouble(transform.knee());
        out.writeInt(lags);
        out.writeInt(cycles.size());
        out.writeInt(calendar.size());
        out.writeText(scaling.name());
        out.writeDouble(fixedUnit);
        exogenous.save(out);
        out.writeInt(neighbours);
        out.writeBoolean(hasEmbeddings);
        out.writeInt(horizon);
        out.writeBoolean(hasSimilarPeriods);
    }

    public static FeatureSpec restore(StateReader in, List<Cycle> gridCycles) {
        Transform transform = new Transform(in.readDouble());
        int lags = in.readInt();
        List<Cycle> cycles = gridCycles.subList(0, in.readInt());
        boolean isFirstFormat = in.version() == 1;
        List<Cycle> calendar = isFirstFormat ? cycles : gridCycles.subList(0, in.readInt());
        Scaling scaling = isFirstFormat ? Scaling.STORED : Scaling.valueOf(in.readText());
        double fixedUnit = isFirstFormat ? 1 : in.readDouble();
        ExogenousInputs exogenous =
                isFirstFormat ? ExogenousInputs.restoreWithNothingAhead(in) : ExogenousInputs.restore(in);
        int neighbours = in.readInt();
        boolean hasEmbeddings = in.readBoolean();
        return new FeatureSpec(
                in.readInt(),
                transform,
                lags,
                cycles,
                calendar,
                scaling,
                fixedUnit,
                exogenous,
                neighbours,
                hasEmbeddings,
                !isFirstFormat && in.readBoolean());
    }
}

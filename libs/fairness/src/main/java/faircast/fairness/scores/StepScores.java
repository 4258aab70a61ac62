package faircast.fairness.scores;

import faircast.core.engine.Outcomes;
import faircast.core.model.Completeness;
import faircast.core.panel.Levels;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import faircast.core.screening.StoredFindings;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a shard's forecasts of one step did. A shard gives one for every step that it closes, even with nothing to
 * score, since that is how the audit knows how far it has come. A step that is given again replaces the earlier one.
 *
 * @param horizons sums over the whole shard; only a step's first part has them
 * @param missed the series that had a forecast and no outcome
 * @param findings what screening found when the step closed
 * @param completeness of the series whose recent values have been revised, or came late
 */
public record StepScores(
        String panel,
        String shard,
        long step,
        Part part,
        Levels levels,
        List<HorizonScores> horizons,
        SeriesScores series,
        List<String> missed,
        List<Finding> findings,
        List<Completeness> completeness) {
    private static final int FORMAT = 4;

    /** With the sums of the most horizons that a panel may have, a part stays well under Kafka's 1 MiB. */
    private static final int PART_BYTES = 600_000;

    /** Which piece of a step this is, from 0. Pieces are sent in order. */
    public record Part(int index, boolean isLast) {
        public static final Part WHOLE = new Part(0, true);
    }

    /** Scores of series that have not been revised. */
    public StepScores(
            String panel,
            String shard,
            long step,
            Part part,
            Levels levels,
            List<HorizonScores> horizons,
            SeriesScores series,
            List<String> missed,
            List<Finding> findings) {
        this(panel, shard, step, part, levels, horizons, series, missed, findings, List.of());
    }

    /** Scores with no findings either. */
    public StepScores(
            String panel,
            String shard,
            long step,
            Part part,
            Levels levels,
            List<HorizonScores> horizons,
            SeriesScores series,
            List<String> missed) {
        this(panel, shard, step, part, levels, horizons, series, missed, List.of());
    }

    public static StepScores of(Panel panel, String shard, Outcomes outcomes) {
        return new Scorer(outcomes).score(panel.name(), shard);
    }

    /** The medians' absolute error, summed over the forecasts that {@link #lastValueAbsoluteError} covers. */
    public double absoluteError() {
        return total(Sum.COMPARED_ERROR);
    }

    public double lastValueAbsoluteError() {
        return total(Sum.LAST_VALUE_ERROR);
    }

    private double total(Sum sum) {
        return horizons.stream()
                .mapToDouble(horizon -> horizon.tally().get(sum))
                .sum();
    }

    /** A whole step, cut into parts that each fit in a record. */
    public List<StepScores> split() {
        List<StepScores> parts = new ArrayList<>();
        int total = series.ids().size() + missed.size() + findings.size() + completeness.size();
        int from = 0;
        int bytes = 0;
        for (int i = 0; i < total; i++) {
            if (bytes > PART_BYTES) {
                parts.add(slice(new Part(parts.size(), false), from, i));
                from = i;
                bytes = 0;
            }
            bytes += mostBytesAt(i);
        }
        parts.add(parts.isEmpty() ? this : slice(new Part(parts.size(), true), from, total));
        return parts;
    }

    /** A character takes up to three bytes in UTF-8. */
    private int mostBytesAt(int position) {
        int scored = series.ids().size();
        int beforeCompleteness = scored + missed.size() + findings.size();
        if (position >= beforeCompleteness) {
            return 3 * completeness.get(position - beforeCompleteness).series().length()
                    + 2 * (Integer.BYTES + Float.BYTES);
        }
        if (position >= scored + missed.size()) {
            return 3 * findings.get(position - scored - missed.size()).series().length() + StoredFindings.BYTES;
        }
        String id = position < scored ? series.ids().get(position) : missed.get(position - scored);
        return 3 * id.length() + Float.BYTES * (2 + SeriesScores.WIDTH);
    }

    /** Positions run through the series that have outcomes, the missed ones, the findings and the completeness. */
    private StepScores slice(Part piece, int from, int to) {
        int scored = series.ids().size();
        int beforeCompleteness = scored + missed.size() + findings.size();
        return new StepScores(
                panel,
                shard,
                step,
                piece,
                levels,
                piece.index() == 0 ? horizons : List.of(),
                series.slice(Math.min(from, scored), Math.min(to, scored)),
                within(missed, from - scored, to - scored),
                within(findings, from - scored - missed.size(), to - scored - missed.size()),
                within(completeness, from - beforeCompleteness, to - beforeCompleteness));
    }

    private static <T> List<T> within(List<T> all, int from, int to) {
        return all.subList(Math.max(0, Math.min(from, all.size())), Math.max(0, Math.min(to, all.size())));
    }

    public byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeText(panel);
        out.writeText(shard);
        out.writeLong(step);
        out.writeInt(part.index());
        out.writeBoolean(part.isLast());
        out.writeDoubles(levels.toArray());
        out.writeInt(horizons.size());
        horizons.forEach(horizon -> horizon.save(out));
        out.writeTexts(series.ids());
        out.writeFloats(series.cells());
        out.writeFloats(series.meanErrors());
        out.writeTexts(missed);
        StoredFindings.write(out, findings);
        out.writeInt(completeness.size());
        completeness.forEach(one -> {
            out.writeText(one.series());
            out.writeFloats(new float[] {one.first(), one.latest()});
        });
        return out.toBytes();
    }

    public static StepScores fromBytes(byte[] bytes) {
        StateReader in = new StateReader("a step's stored scores", bytes, FORMAT);
        return new StepScores(
                in.readText(),
                in.readText(),
                in.readLong(),
                new Part(in.readInt(), in.readBoolean()),
                Levels.of(Arrays.stream(in.readDoubles()).boxed().toList()),
                Stream.generate(() -> HorizonScores.restore(in))
                        .limit(in.readInt())
                        .toList(),
                new SeriesScores(in.readTexts(), in.readFloats(), in.version() > 3 ? in.readFloats() : new float[0]),
                in.readTexts(),
                in.version() > 1 ? StoredFindings.read(in) : List.of(),
                Stream.generate(() -> readCompleteness(in))
                        .limit(in.version() > 2 ? in.readInt() : 0)
                        .toList());
    }

    private static Completeness readCompleteness(StateReader in) {
        String series = in.readText();
        float[] sums = in.readFloats();
        return new Completeness(series, sums[0], sums[1]);
    }
}

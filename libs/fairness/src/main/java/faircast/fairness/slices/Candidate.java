package faircast.fairness.slices;

import faircast.core.panel.Catalog;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.fairness.report.Slice;
import faircast.fairness.report.Slice.Condition;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A slice that a search found to be among the worst served by one measure.
 *
 * @param z its score on the searched steps
 * @param chanceZ the score that chance would seldom give any slice of the search
 */
record Candidate(List<Condition> conditions, Slice.Measure measure, Slice.Steps searched, double z, double chanceZ) {
    boolean holds(String series, Catalog catalog) {
        return conditions.stream().allMatch(condition -> condition.holds(series, catalog));
    }

    void save(StateWriter out) {
        out.writeInt(conditions.size());
        for (Condition condition : conditions) {
            out.writeText(condition.attribute());
            out.writeTexts(condition.value().stream().toList());
            out.writeDouble(condition.from().orElse(Double.NaN));
            out.writeDouble(condition.until().orElse(Double.NaN));
        }
        out.writeText(measure.name());
        out.writeLong(searched.first());
        out.writeLong(searched.last());
        out.writeDouble(z);
        out.writeDouble(chanceZ);
    }

    static Candidate restore(StateReader in) {
        return new Candidate(
                Stream.generate(() -> new Condition(
                                in.readText(), in.readTexts().stream().findFirst(), bound(in), bound(in)))
                        .limit(in.readInt())
                        .toList(),
                Slice.Measure.valueOf(in.readText()),
                new Slice.Steps(in.readLong(), in.readLong()),
                in.readDouble(),
                in.readDouble());
    }

    private static Optional<Double> bound(StateReader in) {
        return Optional.of(in.readDouble()).filter(bound -> !bound.isNaN());
    }
}

package faircast.models.features.tabular;

import faircast.core.history.History;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.models.calendar.Cycle;
import faircast.models.features.ExogenousInputs;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a tabular model is shown. It is saved with the model, and {@link TabularFeatures} turns it into columns.
 *
 * @param cycles the calendar's cycles that the history, or one that it borrows, has been through
 */
public record TabularSpec(int horizon, FourthRoot transform, List<Cycle> cycles, ExogenousInputs exogenous) {
    public static TabularSpec choose(List<History> shards) {
        Panel panel = shards.get(0).panel();
        long span = longestSpan(shards);
        return new TabularSpec(
                panel.horizon(),
                FourthRoot.choose(shards),
                Cycle.of(panel.grid()).stream()
                        .filter(cycle -> span >= cycle.steps())
                        .toList(),
                ExogenousInputs.choose(shards));
    }

    /** The most steps from a history's first to its origin, among some shards and those that they borrow. */
    public static long longestSpan(List<History> shards) {
        return Stream.concat(shards.stream(), shards.get(0).related().stream())
                .mapToLong(history -> history.origin() - history.stepAt(0))
                .max()
                .orElseThrow();
    }

    /** The same columns for a borrowed history, which may be in other units. */
    public TabularSpec forRelated(History related) {
        return new TabularSpec(horizon, FourthRoot.choose(List.of(related)), cycles, exogenous);
    }

    public void save(StateWriter out) {
        out.writeDouble(transform.knee());
        out.writeInt(cycles.size());
        exogenous.save(out);
    }

    public static TabularSpec restore(StateReader in, Panel panel) {
        return new TabularSpec(
                panel.horizon(),
                new FourthRoot(in.readDouble()),
                Cycle.of(panel.grid()).subList(0, in.readInt()),
                ExogenousInputs.restore(in));
    }
}

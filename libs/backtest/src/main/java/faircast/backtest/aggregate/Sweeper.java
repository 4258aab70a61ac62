package faircast.backtest.aggregate;

import faircast.backtest.aggregate.GroupingTrial.Origin;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Hierarchy;
import faircast.models.topdown.FairAggregation;
import faircast.models.topdown.SeriesTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs Zhang's experiment on a panel with a hierarchy. Each origin's groups come from the steps up to it alone. */
public final class Sweeper {
    private static final int MAX_ORIGINS = 100;
    /** The most pairs of series over all origins. This bounds the memory, as a distance is kept for each. */
    private static final double MAX_PAIRS = 1e8;
    /** The most pairs of series over all origins and values of mu. This bounds the running time. */
    private static final double MAX_WORK = 1e8;

    private final History history;
    private final Hierarchy hierarchy;
    private final List<Origin> origins;

    private Sweeper(History history, Hierarchy hierarchy, List<Origin> origins) {
        this.history = history;
        this.hierarchy = hierarchy;
        this.origins = origins;
    }

    /** Sweeps from the origins between two steps, both included. With neither, one horizon is held out, as in the paper. */
    public static Sweep sweep(Dataset data, Optional<Long> from, Optional<Long> to, Progress progress) {
        Hierarchy hierarchy = data.panel()
                .hierarchy()
                .filter(declared -> declared.attribute().isPresent())
                .orElseThrow(
                        () -> new InputException("fair aggregation needs hierarchy.by (each series' standard group)"
                                + " and hierarchy.attribute (the column that counts its protected members),"
                                + " as in hierarchy: {by: race, attribute: women}"));
        History history = KeptHistory.whole(data);
        return new Sweeper(history, hierarchy, originsOf(history, from, to)).run(progress);
    }

    private static List<Origin> originsOf(History history, Optional<Long> from, Optional<Long> to) {
        if (history.length() < 3) {
            throw new InputException("comparing groupings takes three steps, two to learn a trend from and one to"
                    + " check it on, and the data has " + history.length());
        }
        long heldOut = history.stepAt(
                Math.max(1, history.length() - 1 - history.panel().horizon()));
        long first = from.or(() -> to).orElse(heldOut);
        long last = to.orElse(from.isPresent() ? history.origin() : heldOut);
        int[] indexes = IntStream.range(1, history.length() - 1)
                .filter(index -> history.stepAt(index) >= first && history.stepAt(index) <= last)
                .toArray();
        if (indexes.length == 0) {
            throw new InputException("no origin lies between --from and --to; origins can run from "
                    + history.panel().grid().format(history.stepAt(1)) + " to "
                    + history.panel().grid().format(history.stepAt(history.length() - 2)));
        }
        int maxOrigins = (int) Math.max(1, Math.min(MAX_ORIGINS, MAX_PAIRS / Math.pow(history.seriesCount(), 2)));
        if (indexes.length > maxOrigins) {
            throw new InputException("a sweep of " + history.seriesCount() + " series takes at most " + maxOrigins
                    + " origins, not " + indexes.length + "; bring --from and --to closer");
        }
        return IntStream.of(indexes)
                .mapToObj(index -> Origin.at(history, index))
                .toList();
    }

    private Sweep run(Progress progress) {
        Origin last = origins.get(origins.size() - 1);
        List<String> notes = new ArrayList<>(Caveats.of(history, hierarchy, last));
        List<FairAggregation> aggregations = origins.stream()
                .map(origin -> new FairAggregation(origin.past()))
                .toList();
        int tries = (int) Math.max(48, Math.min(4_000, MAX_WORK / origins.size() / Math.pow(history.seriesCount(), 2)));
        MuSearch<List<SeriesTree>> search = MuSearch.run(
                mu -> aggregations.stream()
                        .map(at -> at.cluster(mu, hierarchy.maxSize()))
                        .toList(),
                (one, other) -> groupsOf(one).equals(groupsOf(other)),
                tries,
                progress);
        if (!search.exact()) {
            notes.add("The grouping changes too often to try every mu; others lie between those shown.");
        }
        List<Sweep.Fair> fair = new ArrayList<>();
        search.changes()
                .forEach((mu, trees) -> fair.add(new Sweep.Fair(
                        mu,
                        Optional.ofNullable(search.changes().higherKey(mu)).map(next -> next - 1),
                        trees.get(trees.size() - 1),
                        figures(origin -> origin.topDown(
                                trees.get(origins.indexOf(origin)).groups())))));
        Figures whole = figures(origin -> origin.topDown(List.of(origin.allSeries())));
        return new Sweep(
                history.panel(),
                origins.get(0).step(),
                last.step(),
                last.past(),
                figures(Origin::lastValue),
                figures(Origin::holt).withoutAggregates(whole.totalMape()),
                figures(origin -> origin.topDown(origin.past().standardGroups())),
                fair,
                whole.disparityWithin(),
                notes);
    }

    private static List<List<List<Integer>>> groupsOf(List<SeriesTree> trees) {
        return trees.stream().map(SeriesTree::groups).toList();
    }

    private Figures figures(Function<Origin, GroupingTrial> model) {
        return GroupingTrial.figuresOf(origins.stream().map(model).toList(), history.seriesCount());
    }
}

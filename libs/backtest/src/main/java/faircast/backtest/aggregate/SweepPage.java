package faircast.backtest.aggregate;

import faircast.backtest.page.Page;
import faircast.core.Version;
import faircast.core.panel.Hierarchy;
import faircast.models.topdown.FilledHistory;
import faircast.models.topdown.SeriesTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A sweep as a page that opens offline. */
public final class SweepPage {
    private SweepPage() {}

    record Data(
            String panel,
            String release,
            String firstOrigin,
            String lastOrigin,
            int horizon,
            Hierarchy hierarchy,
            List<Series> series,
            Figures lastValue,
            Figures holt,
            Figures standard,
            List<Node> standardGroups,
            List<Fair> fair,
            double seriesDisparity,
            List<String> notes) {}

    record Series(String id, Optional<String> parent, double value, double share) {}

    record Fair(int muFrom, Optional<Integer> muTo, Figures figures, Node tree) {}

    /** A cluster; only a leaf lists its members, and has the number that it has in the CSV. */
    record Node(int number, int size, double share, List<Integer> members, List<Node> parts) {}

    public static String render(Sweep sweep) {
        FilledHistory past = sweep.past();
        List<List<Integer>> standard = past.standardGroups();
        Data data = new Data(
                sweep.panel().name(),
                Version.CURRENT,
                sweep.panel().grid().format(sweep.firstOrigin()),
                sweep.panel().grid().format(sweep.lastOrigin()),
                sweep.panel().horizon(),
                sweep.panel().hierarchy().orElseThrow(),
                IntStream.range(0, past.count())
                        .mapToObj(at -> new Series(
                                past.idOf(at), past.parentOf(at), past.newestOf(at), past.shareOf(List.of(at))))
                        .toList(),
                sweep.lastValue(),
                sweep.holt(),
                sweep.standard(),
                standard.stream()
                        .map(group -> node(new SeriesTree(group, List.of()), standard, past))
                        .toList(),
                sweep.fair().stream()
                        .map(fair -> new Fair(
                                fair.muFrom(),
                                fair.muTo(),
                                fair.figures(),
                                node(fair.tree(), fair.tree().leaves(), past)))
                        .toList(),
                sweep.seriesDisparity(),
                sweep.notes());
        return Page.render("aggregate", sweep.panel().name() + ": fair aggregation", data);
    }

    private static Node node(SeriesTree cluster, List<List<Integer>> groups, FilledHistory past) {
        return new Node(
                groups.indexOf(cluster.members()) + 1,
                cluster.members().size(),
                past.shareOf(cluster.members()),
                cluster.isLeaf() ? cluster.members() : List.of(),
                partsOf(cluster).stream().map(part -> node(part, groups, past)).toList());
    }

    /** Leaves often split off one after another. They are listed side by side, or the tree would be too deep to read. */
    private static List<SeriesTree> partsOf(SeriesTree cluster) {
        List<SeriesTree> parts = new ArrayList<>();
        List<SeriesTree> halves = cluster.halves();
        while (!halves.isEmpty() && halves.get(0).isLeaf() && !halves.get(1).isLeaf()) {
            parts.add(halves.get(0));
            halves = halves.get(1).halves();
        }
        parts.addAll(halves);
        return parts;
    }
}

package faircast.core.history;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A whole panel in memory, as a file or a simulator gives it.
 *
 * @param series every id, in ascending order; each frame has this same list
 * @param frames in order of step; a step at which no series has a value has no frame
 * @param ahead in order of step, the known-ahead covariates of steps that have no frame, such as those after the last
 * @param related other series on the same grid, which trained models may learn from and which are never forecast
 * @param versions how the frames came about, oldest first; empty if only their final values are known
 */
public record Dataset(
        Panel panel,
        Catalog catalog,
        List<String> series,
        List<Frame> frames,
        List<Frame> ahead,
        List<Dataset> related,
        List<DataVersion> versions) {
    /** A panel of final values. */
    public Dataset(
            Panel panel,
            Catalog catalog,
            List<String> series,
            List<Frame> frames,
            List<Frame> ahead,
            List<Dataset> related) {
        this(panel, catalog, series, frames, ahead, related, List.of());
    }

    /** A panel that borrows nothing. */
    public Dataset(Panel panel, Catalog catalog, List<String> series, List<Frame> frames, List<Frame> ahead) {
        this(panel, catalog, series, frames, ahead, List.of());
    }

    public Dataset(Panel panel, Catalog catalog, List<String> series, List<Frame> frames) {
        this(panel, catalog, series, frames, List.of());
    }

    public long firstStep() {
        return frames.get(0).step();
    }

    public long lastStep() {
        return frames.get(frames.size() - 1).step();
    }

    /** The same data under other settings, which must have the same grid. */
    public Dataset withPanel(Panel other) {
        return new Dataset(other, catalog, series, frames, ahead, related, versions);
    }

    /** The same data with these as its related series. Each keeps its own panel's value rules. */
    public Dataset withRelated(List<Dataset> others) {
        return new Dataset(panel, catalog, series, frames, ahead, List.copyOf(others), versions);
    }

    /** The same data with these as its versions, which must lead up to its frames. With none, it is the final data. */
    public Dataset withVersions(List<DataVersion> others) {
        return new Dataset(panel, catalog, series, frames, ahead, related, List.copyOf(others));
    }

    /** What {@link History#withRelated} takes. They are made anew at each call. */
    public List<History> relatedHistories() {
        return RelatedHistories.of(panel, related);
    }

    /** What a round of training after the last step is given: each shard's kept history, with the related ones. */
    public List<History> shardHistories() {
        List<History> borrowed = relatedHistories();
        return byShard().values().stream()
                .map(shard -> KeptHistory.of(panel, catalog, shard.frames).withRelated(borrowed))
                .toList();
    }

    /** The frames from one step to another, both included. The related series stay whole. */
    public Dataset between(long from, long to) {
        // A step that only came as an amendment cannot be amended in until a later one has closed.
        long lastClosed = versions.stream()
                .flatMap(version -> version.newSteps().stream())
                .mapToLong(Frame::step)
                .filter(step -> step <= to)
                .max()
                .orElse(to);
        List<DataVersion> inside = versions.stream()
                .map(version -> version.map(all -> within(all, from, lastClosed), all -> within(all, from, to)))
                .toList();
        return new Dataset(panel, catalog, series, within(frames, from, to), ahead, related, inside);
    }

    private static List<Frame> within(List<Frame> frames, long from, long to) {
        return frames.stream()
                .filter(frame -> frame.step() >= from && frame.step() <= to)
                .toList();
    }

    /** Each shard's part, by the shard's name. Every part has a frame at every step that the whole has. */
    public SortedMap<String, Dataset> byShard() {
        SortedMap<String, List<Integer>> positions = new TreeMap<>();
        for (int i = 0; i < series.size(); i++) {
            String shard = panel.sharding().shardOf(series.get(i), catalog);
            positions.computeIfAbsent(shard, unused -> new ArrayList<>()).add(i);
        }
        SortedMap<String, Dataset> shards = new TreeMap<>();
        positions.forEach((shard, members) -> shards.put(shard, positions.size() == 1 ? this : select(members)));
        return shards;
    }

    private Dataset select(List<Integer> members) {
        List<String> ids = members.stream().map(series::get).toList();
        int[] positions = members.stream().mapToInt(Integer::intValue).toArray();
        UnaryOperator<List<Frame>> part =
                all -> all.stream().map(frame -> frame.select(ids, positions)).toList();
        Set<String> own = Set.copyOf(ids);
        UnaryOperator<List<Frame>> ownAmendments = all -> all.stream()
                .map(frame -> frame.keeping(at -> own.contains(frame.series().get(at))))
                .filter(frame -> !frame.series().isEmpty())
                .toList();
        return new Dataset(
                panel,
                catalog,
                ids,
                part.apply(frames),
                part.apply(ahead),
                related,
                versions.stream()
                        .map(version -> version.map(ownAmendments, part))
                        .toList());
    }
}

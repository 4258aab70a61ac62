package faircast.backtest.replay;

import faircast.core.InputException;
import faircast.core.history.DataVersion;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.time.Grid;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The origins whose forecasts are wanted. Both ends are included, and both are steps that have data.
 *
 * @param skipped steps in between that are not wanted
 */
public record Origins(long first, long last, Set<Long> skipped) {
    public Origins(long first, long last) {
        this(first, last, Set.of());
    }

    /**
     * The newest step of each version; by default, of all. From any other step, a forecast would have seen values that
     * were published only later.
     */
    public static Origins ofVersions(Dataset data, Optional<Long> from, Optional<Long> to) {
        TreeSet<Long> all = data.versions().stream()
                .map(DataVersion::newSteps)
                .filter(steps -> !steps.isEmpty())
                .map(steps -> steps.get(steps.size() - 1).step())
                .collect(Collectors.toCollection(TreeSet::new));
        TreeSet<Long> rounds = new TreeSet<>(all);
        rounds.removeIf(step -> step < from.orElse(step) || step > to.orElse(step));
        if (rounds.isEmpty()) {
            Grid grid = data.panel().grid();
            throw new InputException("no version ends between --from and --to; the first ends at "
                    + grid.format(all.first()) + ", and the last at " + grid.format(all.last()));
        }
        Set<Long> skipped = data.between(rounds.first(), rounds.last()).frames().stream()
                .map(Frame::step)
                .filter(step -> !rounds.contains(step))
                .collect(Collectors.toUnmodifiableSet());
        return new Origins(rounds.first(), rounds.last(), skipped);
    }

    /** By default, the last fifth of the data. */
    public static Origins of(Dataset data, Optional<Long> from, Optional<Long> to) {
        long end = to.orElse(data.lastStep());
        List<Frame> upToEnd = data.between(Long.MIN_VALUE, end).frames();
        List<Frame> inside = from.map(start -> data.between(start, end).frames())
                .orElseGet(() -> upToEnd.subList(Math.max(0, (upToEnd.size() - 1) * 4 / 5), upToEnd.size()));
        if (inside.isEmpty()) {
            Grid grid = data.panel().grid();
            throw new InputException("no step from " + grid.format(from.orElse(data.firstStep())) + " to "
                    + grid.format(end) + " has data; the data run from " + grid.format(data.firstStep()) + " to "
                    + grid.format(data.lastStep()));
        }
        return new Origins(inside.get(0).step(), inside.get(inside.size() - 1).step());
    }

    /** The data's last step alone. */
    public static Origins newest(Dataset data) {
        return new Origins(data.lastStep(), data.lastStep());
    }

    public boolean include(long origin) {
        return origin >= first && origin <= last && !skipped.contains(origin);
    }
}

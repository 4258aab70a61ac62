package faircast.console.live;

import faircast.core.history.AggregateValues;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Hierarchy;
import faircast.core.panel.Panel;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.PublishedForecast;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** One panel's series at one moment, ready to be searched, sorted and paged. */
public final class Snapshot {
    private final DefinedPanel defined;
    private final NavigableMap<String, Series> series = new TreeMap<>();
    private final Map<Order, List<Series>> orders = new ConcurrentHashMap<>();
    private final Optional<MeanForecast> meanForecast;
    private final long firstStep;
    private final long lastStep;
    private final List<Long> stepsNewestFirst;
    private final int reported;

    /** The orders in which series can be listed. Those with no forecast change come last. */
    public enum Order {
        ID,
        CHANGE,
        RISE,
        FALL,
        STALE
    }

    Snapshot(
            DefinedPanel defined,
            List<List<Frame>> framesByShard,
            int shownSteps,
            Map<String, PublishedForecast> forecasts,
            Function<String, SeriesMetadata> metadataOf) {
        this.defined = defined;
        // Findings come from the forecaster, which has the older steps and the covariates that screening needs.
        Panel unscreened = Panel.of(defined.panel().settings().with(Panel.SCREEN, "false"));
        List<History> shards = framesByShard.stream()
                .<History>map(own -> KeptHistory.of(unscreened, defined.catalog(), own))
                .toList();
        this.lastStep = shards.stream().mapToLong(History::origin).max().orElse(-1);
        this.firstStep = shards.stream()
                .mapToLong(shard -> shard.stepAt(Math.max(0, shard.length() - shownSteps)))
                .min()
                .orElse(0);
        this.stepsNewestFirst = framesByShard.stream()
                .flatMap(List::stream)
                .map(Frame::step)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        this.reported = shards.stream().mapToInt(Snapshot::countNewest).sum();
        Map<String, LongToDoubleFunction> values = new HashMap<>();
        shards.forEach(shard -> addValues(shard, values));
        for (Set<String> ids : List.of(defined.catalog().series().keySet(), values.keySet(), forecasts.keySet())) {
            ids.forEach(id -> series.computeIfAbsent(
                    id,
                    unused -> Series.of(
                            metadataOf.apply(id),
                            values.getOrDefault(id, step -> Double.NaN),
                            Optional.ofNullable(forecasts.get(id)),
                            lastStep)));
        }
        this.meanForecast = MeanForecast.of(
                series.values().stream().filter(one -> !isAggregate(one.id())).toList());
    }

    public DefinedPanel defined() {
        return defined;
    }

    public Optional<Series> find(String id) {
        return Optional.ofNullable(series.get(id));
    }

    public List<Series> inOrder(Order order) {
        return orders.computeIfAbsent(order, this::sorted);
    }

    public Optional<MeanForecast> meanForecast() {
        return meanForecast;
    }

    /** The oldest step whose values can be shown. It is after {@link #lastStep} while no step has closed. */
    public long firstStep() {
        return firstStep;
    }

    public long lastStep() {
        return lastStep;
    }

    List<Long> stepsNewestFirst() {
        return stepsNewestFirst;
    }

    /** How many series have a forecast that the rest of the panel has left behind. */
    public long staleCount() {
        return series.values().stream().filter(this::isStale).count();
    }

    private boolean isStale(Series one) {
        return Freshness.reasonFor(one, this, false).isPresent();
    }

    /** How many series there are, without the aggregates. */
    public int size() {
        return (int) series.keySet().stream().filter(id -> !isAggregate(id)).count();
    }

    /** How many series have a value at their shard's newest step. */
    public int reported() {
        return reported;
    }

    private boolean isAggregate(String id) {
        return defined.panel()
                .hierarchy()
                .filter(hierarchy -> hierarchy.isAggregate(id))
                .isPresent();
    }

    private List<Series> sorted(Order order) {
        ToDoubleFunction<Series> key = switch (order) {
            case ID -> one -> 0;
            case CHANGE -> one -> -Math.abs(one.change());
            case RISE -> one -> -one.change();
            case FALL -> Series::change;
            case STALE -> one -> isStale(one) ? 0 : 1;
        };
        // NaN sorts after every number, and ties stay in order of id.
        return series.values().stream().sorted(Comparator.comparingDouble(key)).toList();
    }

    private static int countNewest(History shard) {
        return (int) Arrays.stream(shard.values(shard.origin()))
                .filter(value -> !Double.isNaN(value))
                .count();
    }

    private static void addValues(History shard, Map<String, LongToDoubleFunction> values) {
        for (String id : shard.series()) {
            int position = shard.positionOf(id);
            values.put(id, step -> shard.values(step)[position]);
        }
        AggregateValues aggregates = new AggregateValues(shard);
        aggregates.ids().stream()
                .filter(id -> shard.panel().sharding().isSingle() || !id.equals(Hierarchy.TOTAL))
                .forEach(id -> values.put(id, step -> aggregates.at(id, step)));
    }
}

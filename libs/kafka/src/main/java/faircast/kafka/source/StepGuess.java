package faircast.kafka.source;

import faircast.Observation;
import faircast.core.panel.Panel;
import faircast.core.panel.ValueRules;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;

/** How often a sample's series report, and the settings that put each reading in a step of its own. */
final class StepGuess {
    private static final List<StepSize> USUAL = Stream.of(
                    "1s 2s 5s 10s 15s 20s 30s 1m 2m 3m 5m 6m 10m 15m 20m 30m 1h 2h 3h 4h 6h 8h 12h 1d 1w 2w 1mo 3mo 6mo 1y"
                            .split(" "))
            .map(StepSize::parse)
            .toList();

    private final List<Observation> observations;
    private final Map<String, NavigableSet<Long>> times = new HashMap<>();

    StepGuess(List<Observation> observations) {
        this.observations = observations;
        observations.forEach(each -> times.computeIfAbsent(each.getSeries(), id -> new TreeSet<>())
                .add(each.getTime().toEpochMilli()));
    }

    /** The usual size nearest to the median gap within a series; absent if no series has two times. */
    Optional<StepSize> interval() {
        List<Long> gaps = new ArrayList<>();
        times.values()
                .forEach(own -> own.headSet(own.last())
                        .forEach(time -> gaps.add(own.tailSet(time, false).first() - time)));
        return gaps.stream()
                .sorted()
                .skip(Math.max(0, gaps.size() - 1) / 2)
                .findFirst()
                .flatMap(gap -> USUAL.stream()
                        .min(Comparator.comparingDouble(size ->
                                Math.abs(Math.log((double) gap / size.nominal().toMillis())))));
    }

    /** Adds the step, and its calendar, where the settings lack them. A longer step of the user's combines the readings. */
    Settings addTo(Settings given, StepSize interval) {
        Settings settings = given.withDefault("step", interval.toString());
        StepSize step = Panel.gridOf(settings).size();
        ZonedDateTime first = observations.get(0).getTime().atZone(Panel.zoneOf(settings));
        if (step.nominal().compareTo(interval.nominal()) > 0) {
            settings = settings.withDefault("values.interval", interval.toString());
            settings = settings.has("values.cumulative") ? settings : settings.withDefault("values.combine", "mean");
        } else if (step.unit() == StepSize.Unit.WEEK && step.amount() == 1) {
            settings = settings.withDefault(Panel.WEEK_ENDS, Settings.word(first.getDayOfWeek()));
        }
        if (interval.nominal().compareTo(Duration.ofDays(1)) > 0) {
            return settings;
        }
        Grid slots = Panel.gridOf(settings).withSize(interval);
        return slotsFilled(slots::nearestStep) > slotsFilled(slots::stepOf)
                ? settings.withDefault(ValueRules.ROUND, "nearest")
                : settings;
    }

    private long slotsFilled(LongUnaryOperator slotOf) {
        return times.values().stream()
                .mapToLong(own ->
                        own.stream().mapToLong(slotOf::applyAsLong).distinct().count())
                .sum();
    }
}

package faircast.backtest.report;

import faircast.core.history.AggregateValues;
import faircast.core.history.History;
import faircast.core.panel.Catalog;
import faircast.core.screening.Finding;
import faircast.core.screening.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What happened around the origins that the fan charts show.
 *
 * @param steps ascending, with gaps where origins lie far apart
 * @param labels by step
 */
record ChartValues(List<Long> steps, List<String> labels, List<Series> series) {
    private static final int MIN_BEFORE = 36;
    private static final int MAX_BEFORE = 120;
    /** How many values the steps before one origin may hold, over all series. */
    private static final int MAX_VALUES = 120_000;

    /** One series, with a value for each step. */
    record Series(
            String id,
            Optional<String> name,
            double latitude,
            double longitude,
            double[] values,
            List<Mark> findings) {}

    /** A reading that screening holds to be wrong, and why in words. */
    record Mark(long step, String text) {}

    static ChartValues of(History history, List<String> ids, List<FanSampler> samplers) {
        List<Long> steps = List.copyOf(stepsAround(samplers, history));
        List<double[]> rows = steps.stream().map(history::values).toList();
        AggregateValues aggregates = new AggregateValues(history);
        Map<String, List<Mark>> marks = marksOf(history, steps);
        Catalog catalog = history.catalog();
        List<Series> series = new ArrayList<>();
        for (String id : ids) {
            int position = history.positionOf(id);
            double[] values = new double[steps.size()];
            for (int at = 0; at < values.length; at++) {
                values[at] = position >= 0 ? rows.get(at)[position] : aggregates.at(id, steps.get(at));
            }
            series.add(new Series(
                    id,
                    catalog.text(id, "name"),
                    catalog.latitude(id),
                    catalog.longitude(id),
                    values,
                    marks.getOrDefault(id, List.of())));
        }
        return new ChartValues(
                steps, steps.stream().map(history.panel().grid()::format).toList(), series);
    }

    /** By series. The verdict on a step's outlier is with the next step that closed, which may not be shown. */
    private static Map<String, List<Mark>> marksOf(History history, List<Long> steps) {
        Set<Long> shown = Set.copyOf(steps);
        List<Finding> findings = IntStream.range(0, history.length())
                .mapToObj(index -> history.findingsAt(history.stepAt(index)))
                .flatMap(List::stream)
                .filter(finding -> shown.contains(finding.step()))
                .toList();
        return Findings.standing(findings).stream()
                .collect(Collectors.groupingBy(
                        Finding::series,
                        Collectors.mapping(
                                finding -> new Mark(finding.step(), Findings.describe(finding, history.panel())),
                                Collectors.toList())));
    }

    private static NavigableSet<Long> stepsAround(List<FanSampler> samplers, History history) {
        NavigableSet<Long> steps = new TreeSet<>();
        long oldest = history.length() == 0 ? Long.MIN_VALUE : history.stepAt(0);
        for (FanSampler sampler : samplers) {
            int room = MAX_VALUES / Math.max(1, history.seriesCount());
            int before = Math.max(
                    sampler.horizon(),
                    Math.min(room, Math.min(MAX_BEFORE, Math.max(MIN_BEFORE, 3 * sampler.horizon()))));
            for (long origin : sampler.origins()) {
                long first = Math.min(origin, Math.max(oldest, origin - before));
                LongStream.rangeClosed(first, origin + sampler.horizon()).forEach(steps::add);
            }
        }
        return steps;
    }
}

package faircast.kafka.source;

import faircast.Observation;
import faircast.core.InputException;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.wire.RecordFields;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;

/**
 * What a topic's newest records are understood to be.
 *
 * @param settings those of a panel that reads the topic
 * @param findings lines for the user
 */
public record TopicInspection(Settings settings, List<String> findings) {
    private static final int SAMPLE = 20_000;

    /** Throws {@link InputException} if the topic is missing or empty, or nothing in it can be forecast. */
    public static TopicInspection of(Cluster cluster, String topic, Settings given) {
        try (SourceTopics topics = new SourceTopics(cluster.connection())) {
            SourceTopics.Layout layout = topics.layoutOf(topic).orElseThrow(() -> topics.unknown(topic));
            return of(
                    topic,
                    TopicSample.newest(cluster, layout, SAMPLE),
                    new RecordFields(cluster.wire().registry()),
                    given);
        }
    }

    static TopicInspection of(String topic, List<SourceRecord> sample, RecordFields fields, Settings given) {
        if (sample.isEmpty()) {
            throw new InputException("the topic " + topic + " has no records to look at yet");
        }
        String name = topic.replaceFirst("^[._-]+", "");
        SourceGuess guess = new SourceGuess(
                sample,
                fields,
                given.with(Source.TOPIC, topic).withDefault("name", name.substring(0, Math.min(100, name.length()))));
        // Mapping needs the zone, and does not depend on the step.
        Panel provisional = Panel.of(guess.settings().withDefault("step", "1d"));
        Trial trial = Trial.of(sample, new SourceMapper(provisional, Catalog.EMPTY, fields));
        if (trial.observations().isEmpty()) {
            throw new InputException("no reading comes of the topic " + topic + ": " + trial.describe());
        }
        StepGuess steps = new StepGuess(trial.observations());
        Optional<StepSize> interval = steps.interval();
        Settings settings =
                interval.map(found -> steps.addTo(guess.settings(), found)).orElse(provisional.settings());
        List<String> lines = new ArrayList<>();
        lines.add("topic:      " + topic + "; " + trial.describe());
        lines.add("fields:     " + String.join(", ", guess.fieldNames()));
        lines.addAll(describe(trial.observations(), settings));
        guess.questions().forEach(question -> lines.add("to decide:  " + question));
        if (interval.isEmpty() && !given.has("step")) {
            lines.add("to decide:  the step, since no series has two readings in the sample (for now: 1d)");
        }
        if (settings.has("values.combine") && !given.has("values.combine")) {
            lines.add("to decide:  whether a step is the mean of its readings or their sum (for now: mean)");
        }
        return new TopicInspection(settings, lines);
    }

    private static List<String> describe(List<Observation> readings, Settings settings) {
        Grid grid = Panel.gridOf(settings);
        List<String> series = readings.stream()
                .map(Observation::getSeries)
                .distinct()
                .sorted()
                .toList();
        LongSummaryStatistics steps = readings.stream()
                .mapToLong(each -> grid.stepOf(each.getTime().toEpochMilli()))
                .summaryStatistics();
        DoubleSummaryStatistics values = readings.stream()
                .map(Observation::getValue)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        return List.of(
                "step:       " + grid.size(),
                "zone:       " + grid.zone()
                        + (settings.has("zone") ? "" : " (the default; set zone to where the readings are taken)"),
                "series:     " + series.size() + " (" + String.join(", ", series.subList(0, Math.min(3, series.size())))
                        + (series.size() > 3 ? ", ...)" : ")"),
                "range:      " + grid.format(steps.getMin()) + " to " + grid.format(steps.getMax()),
                "values:     " + values.getCount()
                        + (values.getCount() == 0
                                ? ""
                                : ", from " + plain(values.getMin()) + " to " + plain(values.getMax())));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}

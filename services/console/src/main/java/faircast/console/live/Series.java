package faircast.console.live;

import faircast.core.model.Forecast;
import faircast.kafka.wire.PublishedForecast;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;

/**
 * The current state of one series. A number that is not known is NaN.
 *
 * @param values its value at any step
 * @param value its newest value at or shortly before its forecast's origin
 * @param median that of its forecast's last horizon
 */
public record Series(
        SeriesMetadata metadata,
        LongToDoubleFunction values,
        Optional<PublishedForecast> published,
        double value,
        double median) {
    private static final int MAX_VALUE_AGE = 12;

    static Series of(
            SeriesMetadata metadata,
            LongToDoubleFunction values,
            Optional<PublishedForecast> published,
            long newestStep) {
        long origin = published.map(one -> one.forecast().origin()).orElse(newestStep);
        double value = Double.NaN;
        for (int age = 0; age <= MAX_VALUE_AGE && Double.isNaN(value); age++) {
            value = values.applyAsDouble(origin - age);
        }
        double median =
                published.map(one -> medianOf(one, one.forecast().horizon())).orElse(Double.NaN);
        return new Series(metadata, values, published, value, median);
    }

    static double medianOf(PublishedForecast published, int horizon) {
        int level = Arrays.binarySearch(published.levels(), 0.5);
        return level < 0 ? Double.NaN : published.forecast().at(horizon, level);
    }

    public String id() {
        return metadata.id();
    }

    public Optional<Forecast> forecast() {
        return published.map(PublishedForecast::forecast);
    }

    /** How far it is forecast to move by the last horizon. */
    public double change() {
        return median - value;
    }
}

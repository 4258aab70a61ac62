package faircast.models.features;

import faircast.core.calendar.DatedEvents;
import faircast.core.history.History;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a model is shown beside the series' own values.
 *
 * @param attributes numbers that describe a series; never the shares that define the audit's groups
 * @param categories attributes whose series are pooled, such as a county's state
 * @param covariates inputs that change over time, and are known up to the origin
 * @param events the names of the holidays and dated events that the history has met
 * @param knownAhead the names of the covariates that are also known for the steps being forecast
 */
public record ExogenousInputs(
        List<ScaledInput> attributes,
        List<String> categories,
        List<ScaledInput> covariates,
        List<String> events,
        List<String> knownAhead) {
    private static final int MAX_ATTRIBUTES = 8;
    private static final int MAX_CATEGORIES = 2;
    /** With fewer series, a numeric attribute would only serve to identify each one. */
    private static final int MIN_SERIES = 30;

    private static final int MIN_MEAN_POOL_SIZE = 4;
    private static final int SAMPLED_STEPS = 64;

    public static ExogenousInputs choose(List<History> shards) {
        Panel panel = shards.get(0).panel();
        Catalog catalog = shards.get(0).catalog();
        List<String> ids =
                shards.stream().flatMap(shard -> shard.series().stream()).toList();
        List<ScaledInput> attributes = catalog.attributeNames().stream()
                .filter(name -> ids.size() >= MIN_SERIES && isNumeric(name, ids, catalog))
                .filter(name -> !panel.groups().shares().contains(name))
                .flatMap(name -> ScaledInput.of(name, numbers(name, ids, catalog)).stream())
                .limit(MAX_ATTRIBUTES)
                .toList();
        List<String> categories = catalog.attributeNames().stream()
                .filter(name -> !isNumeric(name, ids, catalog) && isCategory(name, ids, catalog))
                .limit(MAX_CATEGORIES)
                .toList();
        List<ScaledInput> covariates = panel.covariates().stream()
                .flatMap(name -> covariate(name, shards).stream())
                .toList();
        List<String> events = DatedEvents.of(panel).names().stream()
                .filter(name -> hasMet(name, shards))
                .toList();
        return new ExogenousInputs(attributes, categories, covariates, events, panel.knownAhead());
    }

    /** A weight that has never been trained would move forecasts at random. */
    private static boolean hasMet(String event, List<History> shards) {
        DatedEvents events = DatedEvents.of(shards.get(0).panel());
        return shards.stream()
                .flatMapToLong(shard -> IntStream.range(0, shard.length()).mapToLong(shard::stepAt))
                .anyMatch(step -> events.share(event, step) > 0);
    }

    /** The events, and then the covariates that are known ahead. */
    public List<AheadInput> ahead() {
        return Stream.<AheadInput>concat(
                        events.stream().map(AheadInput.Event::new),
                        covariates.stream()
                                .filter(input -> knownAhead.contains(input.name()))
                                .map(AheadInput.Covariate::new))
                .toList();
    }

    private static double[] numbers(String name, List<String> ids, Catalog catalog) {
        return ids.stream().mapToDouble(id -> catalog.number(id, name)).toArray();
    }

    private static boolean isNumeric(String name, List<String> ids, Catalog catalog) {
        double[] numbers = Arrays.stream(numbers(name, ids, catalog))
                .filter(Double::isFinite)
                .toArray();
        // A few numbers shared by many series are labels, such as the numbers of roads.
        return 2 * numbers.length > ids.size() && !isCategory(name, ids, catalog);
    }

    private static boolean isCategory(String name, List<String> ids, Catalog catalog) {
        long distinct = ids.stream()
                .flatMap(id -> catalog.text(id, name).stream())
                .distinct()
                .count();
        boolean hasFractions = Arrays.stream(numbers(name, ids, catalog)).anyMatch(number -> Math.abs(number % 1) > 0);
        return !hasFractions && distinct > 1 && distinct * MIN_MEAN_POOL_SIZE <= ids.size();
    }

    /** A sample of the steps is enough, unless it misses all the few on which the covariate is unusual. */
    private static Optional<ScaledInput> covariate(String name, List<History> shards) {
        return covariate(name, shards, SAMPLED_STEPS).or(() -> covariate(name, shards, Integer.MAX_VALUE));
    }

    private static Optional<ScaledInput> covariate(String name, List<History> shards, int steps) {
        return ScaledInput.of(
                name,
                shards.stream()
                        .flatMapToDouble(shard -> IntStream.range(0, shard.length())
                                .filter(index -> index % (shard.length() / steps | 1) == 0)
                                .boxed()
                                .flatMapToDouble(index -> Arrays.stream(shard.covariate(name, shard.stepAt(index)))))
                        .toArray());
    }

    public void save(StateWriter out) {
        ScaledInput.save(attributes, out);
        out.writeTexts(categories);
        ScaledInput.save(covariates, out);
        out.writeTexts(events);
        out.writeTexts(knownAhead);
    }

    public static ExogenousInputs restore(StateReader in) {
        ExogenousInputs past = restoreWithNothingAhead(in);
        return new ExogenousInputs(past.attributes, past.categories, past.covariates, in.readTexts(), in.readTexts());
    }

    /** Reads what a network's file of format 1 has. */
    static ExogenousInputs restoreWithNothingAhead(StateReader in) {
        return new ExogenousInputs(
                ScaledInput.restore(in), in.readTexts(), ScaledInput.restore(in), List.of(), List.of());
    }
}

package faircast.core.contract;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Scenario;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rules that the engine, recovery and the gate rely on, as a test that any model can be put through.
 *
 * <pre>{@code
 * ModelContract.of(new MyModel(), "my-model.window=8").verify();
 * }</pre>
 *
 * <p>A trained model is fitted on the first half of the data. One that is {@link ModelType.Refitted} is checked both
 * with and without a fit.
 */
public final class ModelContract {
    private static final long SEED = 7;
    private static final int MIN_STEPS = 16;
    private static final double EXACT = 0;
    /** Sums that are taken in another order round differently. */
    private static final double ROUNDING = 1e-3;

    /** On random walks, chance keeps a model's error within these shares of the last value's. */
    private static final double MIN_HONEST_RATIO = 0.97;

    private static final double MAX_HONEST_RATIO = 1.05;

    private final ModelType type;
    private final Dataset data;
    private final int half;
    private final int end;

    /** What a model must do. */
    public enum Rule {
        /** Neither the values after an origin nor the series that start after it change its forecasts. Known-ahead covariates may. */
        NO_LOOK_AHEAD,
        /** The same history and seed give the same weights and forecasts, on any thread and however often asked. */
        SAME_SEED_SAME_RESULT,
        /** A model that is saved and restored goes on as the one that was not. */
        SAVE_AND_RESTORE,
        /** A model that learns a short history all at once has the medians of one that learned it step by step. */
        RELEARN,
        /** Missing values are not taken for zeros, and a series that has had some is still forecast. */
        MISSING_VALUES,

        /**
         * A fit learns nothing from a training sample's own future, such as where its series lies against the mean of
         * the whole history. One that does beats the last value on the random walks that it was fitted on, and loses to
         * it on what follows. A model that is not fitted keeps this rule.
         */
        NO_HINDSIGHT
    }

    /** Gives the maker of a model for a history, on whose first half it has been fitted if it needs that. */
    private interface Preparation extends Function<History, Supplier<Model>> {}

    private ModelContract(ModelType type, Dataset data) {
        this.type = type;
        this.data = data;
        this.half = data.frames().size() / 2;
        this.end = data.frames().size() - 1;
    }

    /**
     * The contract on simulated daily counts: 24 series and 60 steps, with a covariate and attributes.
     *
     * @param settings more of the panel's settings, as {@code key=value}
     */
    public static ModelContract of(ModelType type, String... settings) {
        Dataset simulated = Counties.simulate(Scenario.of(24, 60, SEED));
        Settings all = simulated
                .panel()
                .settings()
                .with("step", "1d")
                .with("model", type.name())
                .assignAll(settings);
        return of(type, simulated.withPanel(Panel.of(all)));
    }

    /** The contract on data of your own: three series or more, and few enough steps for the model to remember all. */
    public static ModelContract of(ModelType type, Dataset data) {
        if (data.series().size() < 3 || data.frames().size() < MIN_STEPS) {
            throw new IllegalArgumentException(
                    "the contract needs 3 series and " + MIN_STEPS + " steps, and the data have "
                            + data.series().size() + " and " + data.frames().size());
        }
        type.check(data.panel());
        return new ModelContract(type, data);
    }

    /** Throws {@link AssertionError} at the first rule that the model breaks. */
    public void verify() {
        Stream.of(Rule.values()).forEach(this::verify);
    }

    /** Throws {@link AssertionError} if the model breaks this rule, or throws while it is checked. */
    public void verify(Rule rule) {
        try {
            if (type instanceof ModelType.Simple simple) {
                check(rule, history -> () -> simple.create(history.panel()));
            }
            if (type instanceof ModelType.Trained trained) {
                check(rule, history -> loader(trained, history));
            }
        } catch (RuntimeException e) {
            String what = e instanceof Broken ? e.getMessage() : e.toString();
            throw new AssertionError("the " + type.name() + " model breaks " + rule + ": " + what, e);
        }
    }

    private void check(Rule rule, Preparation model) {
        switch (rule) {
            case NO_LOOK_AHEAD -> noLookAhead(model);
            case SAME_SEED_SAME_RESULT -> sameResult(model);
            case SAVE_AND_RESTORE -> saveAndRestore(model);
            case RELEARN -> relearn(model);
            case MISSING_VALUES -> missingValues(model);
            case NO_HINDSIGHT -> {
                if (type instanceof ModelType.Trained) {
                    noHindsight(model);
                }
            }
        }
    }

    private void noHindsight(Preparation model) {
        History walks = KeptHistory.whole(Variants.asRandomWalks(data));
        Supplier<Model> maker = model.apply(walks);
        int horizon = Math.min(data.panel().horizon(), half / 2);
        double before = errorOverLastValues(walks, maker, half / 4, half - horizon, horizon);
        double after = errorOverLastValues(walks, maker, half, Math.min(half + half / 4, end - horizon), horizon);
        if (before < MIN_HONEST_RATIO && after > MAX_HONEST_RATIO) {
            throw new Broken(String.format(
                    Locale.ROOT,
                    "on random walks its error is %.2f of the last value's on the steps that it was fitted on, and %.2f after them",
                    before,
                    after));
        }
    }

    /** The medians' error at one horizon, from the origins at which the history has some lengths, both included. */
    private double errorOverLastValues(History whole, Supplier<Model> maker, int from, int to, int horizon) {
        double ofModel = 0;
        double ofLastValue = 0;
        try (ModelDriver run = new ModelDriver(whole, from, maker)) {
            for (int length = from; length <= to; length++) {
                Quantiles medians = medians(run.learnUpTo(length).forecast());
                double[] last = whole.valuesAt(length - 1);
                double[] outcomes = whole.values(whole.stepAt(length - 1) + horizon);
                for (int series : IntStream.range(0, last.length)
                        .filter(one -> medians.has(one) && !Double.isNaN(outcomes[one] + last[one]))
                        .toArray()) {
                    ofModel += Math.abs(outcomes[series] - medians.get(horizon, series, 0));
                    ofLastValue += Math.abs(outcomes[series] - last[series]);
                }
            }
        }
        return ofModel / ofLastValue;
    }

    private void noLookAhead(Preparation model) {
        int origin = (half + end) / 2;
        List<Quantiles> plain = forecasts(model, data, end).subList(0, origin - half);
        requireSame(
                plain,
                forecasts(model, Variants.withAnotherFuture(data, origin), origin),
                EXACT,
                "when later values change");
        requireSame(
                plain,
                forecasts(model, Variants.withLateSeries(data), origin),
                ROUNDING,
                "when other series start later");
    }

    private void sameResult(Preparation model) {
        History history = KeptHistory.whole(data);
        if (type instanceof ModelType.Trained trained && !Arrays.equals(fit(trained, history), fit(trained, history))) {
            throw new Broken("two fits with one seed give different weights");
        }
        List<Quantiles> first = forecasts(model, data, end);
        // Recovery replays steps on another thread than the one that first ran them.
        List<Quantiles> second = CompletableFuture.supplyAsync(
                        () -> forecasts(model, data, end), work -> new Thread(work, "model-contract").start())
                .join();
        requireSame(first, second, EXACT, "on a second run, on another thread");
        try (ModelDriver run = new ModelDriver(history, half, model.apply(history))) {
            requireSame(
                    first.subList(first.size() - 1, first.size()),
                    List.of(run.learnUpTo(end).forecast()),
                    EXACT,
                    "when the earlier forecasts are not asked for");
        }
    }

    private void saveAndRestore(Preparation model) {
        History history = KeptHistory.whole(data);
        Supplier<Model> maker = model.apply(history);
        int saved = (half + end) / 2;
        try (ModelDriver running = new ModelDriver(history, half, maker).learnUpTo(saved);
                ModelDriver restored =
                        new ModelDriver(history, half, maker).learnUpTo(saved).restarted()) {
            requireSame(List.of(running.forecast()), List.of(restored.forecast()), EXACT, "once it is restored");
            requireSame(running.forecastUpTo(end), restored.forecastUpTo(end), EXACT, "after it is restored");
        }
    }

    private void relearn(Preparation model) {
        History history = KeptHistory.whole(data);
        Supplier<Model> maker = model.apply(history);
        try (ModelDriver stepped = new ModelDriver(history, 0, maker).learnUpTo(end);
                ModelDriver joined = new ModelDriver(history, end, maker)) {
            requireSame(
                    List.of(medians(stepped.forecast())),
                    List.of(medians(joined.forecast())),
                    ROUNDING,
                    "when it learns through relearn");
        }
    }

    /** A model may take its intervals from fewer steps when it relearns, to save time. */
    private Quantiles medians(Quantiles all) {
        Quantiles medians = new Quantiles(all.horizon(), all.seriesCount(), 1);
        for (int horizon = 1; horizon <= all.horizon(); horizon++) {
            for (int series = 0; series < all.seriesCount(); series++) {
                medians.set(
                        horizon,
                        series,
                        0,
                        all.get(horizon, series, data.panel().levels().median()));
            }
        }
        return medians;
    }

    private void missingValues(Preparation model) {
        Dataset holed = Variants.withHoles(data, Double.NaN);
        int length = holed.frames().size();
        List<Quantiles> withHoles = forecasts(model, holed, length);
        if (difference(withHoles, forecasts(model, Variants.withHoles(data, 0), length), EXACT)
                .isEmpty()) {
            throw new Broken("it forecasts the same from missing values as from zeros");
        }
        double[] newest = holed.frames().get(length - 1).values();
        for (int series = 0; series < newest.length; series++) {
            if (!Double.isNaN(newest[series])
                    && !withHoles.get(withHoles.size() - 1).has(series)) {
                throw new Broken("it has no finite forecast of " + data.series().get(series)
                        + ", which lacks some earlier values");
            }
        }
    }

    /** The forecasts from each origin after the first half, until the history has this length. */
    private List<Quantiles> forecasts(Preparation model, Dataset of, int length) {
        History history = KeptHistory.whole(of);
        try (ModelDriver run = new ModelDriver(history, half, model.apply(history))) {
            return run.forecastUpTo(length);
        }
    }

    private Supplier<Model> loader(ModelType.Trained trained, History history) {
        byte[] weights = fit(trained, history);
        return () -> trained.load(history.panel(), weights);
    }

    private byte[] fit(ModelType.Trained trained, History history) {
        List<History> shards = List.of(history.firstSteps(half).seenSeries());
        trained.obstacle(shards).ifPresent(obstacle -> {
            throw new Broken("it cannot be fitted on these data: " + obstacle);
        });
        return trained.fit(shards, SEED, Progress.SILENT);
    }

    private void requireSame(List<Quantiles> expected, List<Quantiles> actual, double tolerance, String when) {
        if (expected.stream()
                .noneMatch(
                        quantiles -> IntStream.range(0, quantiles.seriesCount()).anyMatch(quantiles::has))) {
            throw new Broken("it makes no forecast at all");
        }
        difference(expected, actual, tolerance).ifPresent(difference -> {
            throw new Broken(when + ", " + difference);
        });
    }

    private Optional<String> difference(List<Quantiles> expected, List<Quantiles> actual, double tolerance) {
        for (int origin = 0; origin < expected.size(); origin++) {
            for (int series = 0; series < data.series().size(); series++) {
                float[] one = expected.get(origin).of(series);
                float[] other = actual.get(origin).of(series);
                OptionalInt at = IntStream.range(0, one.length)
                        .filter(cell -> !isClose(one[cell], other[cell], tolerance))
                        .findFirst();
                if (at.isPresent()) {
                    return Optional.of("a quantile of " + data.series().get(series) + " is " + other[at.getAsInt()]
                            + " and not " + one[at.getAsInt()]);
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isClose(float one, float other, double tolerance) {
        return Float.compare(one, other) == 0 || Math.abs(one - other) <= tolerance * (1 + Math.abs(one));
    }

    /** A rule was broken, as opposed to an exception of the model's own. */
    private static final class Broken extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Broken(String how) {
            super(how);
        }
    }
}

package faircast.core.ensemble;

import faircast.core.groups.GroupIndex;
import faircast.core.history.History;
import faircast.core.model.MemberWeights;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.model.Quantiles;
import faircast.core.model.TrainedModel;
import faircast.core.panel.Panel;
import faircast.core.snapshot.Snapshot;
import faircast.core.state.StateReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A shard's models, and which of them forecasts each series. A series gets the first of these that has a forecast.
 *
 * <ol>
 *   <li>The model that the panel names, if it names one.
 *   <li>The weighted mean of the members, which are {@link Models#combinedFor} the panel, less the {@link RestingMembers}.
 *   <li>The registry's {@linkplain Models#fallback fallback}.
 * </ol>
 */
public final class Ensemble {
    private static final String SECTION = "ensemble";
    private static final String RESTING_SECTION = "resting";

    private final History history;
    private final Models models;
    private final Members members;
    private Combiner combiner;
    private RestingMembers resting = new RestingMembers();
    /** The weights in the newest forecasts, and each model's part in those. */
    private SeriesWeights weights = SeriesWeights.NONE;

    private Map<String, SeriesWeights.Part> parts = Map.of();

    public Ensemble(History history, Models models) {
        this.history = history;
        this.models = models;
        this.members = new Members(history, models);
        this.combiner = Combiner.empty(history.panel(), models.baseline().name());
        followPanel();
    }

    /** Takes up a change in the panel's members. Those that stay keep their state and their weights. */
    public void followPanel() {
        members.followPanel();
        arrangeCombiner();
    }

    /** Drops all that has been learned. The models learn again from the kept history. */
    public void restart() {
        members.restart();
        combiner = Combiner.empty(history.panel(), models.baseline().name());
        resting = new RestingMembers();
        weights = SeriesWeights.NONE;
        arrangeCombiner();
    }

    private void arrangeCombiner() {
        Panel panel = history.panel();
        List<String> simple = models.combinedFor(panel).stream()
                .filter(ModelType.Simple.class::isInstance)
                .map(ModelType::name)
                .toList();
        List<String> trained = combiner.columns().trained().stream()
                .filter(name -> panel.isAuto() && models.isMember(name, panel) && !simple.contains(name))
                .toList();
        combiner.setMembers(
                new Columns(simple, trained, models.baseline().name()),
                name -> models.named(name).orElse(null) instanceof ModelType.Simple type ? type.startShares() : 1);
    }

    /** Gives these groups weights of their own. Call it whenever series or groups change, and after a restart or a restore. */
    public void group(GroupIndex groups) {
        combiner.group(groups);
        resting.group(groups);
    }

    /** Adds a trained model, and closes any other of the same name. */
    public void use(TrainedModel model) {
        members.use(model);
    }

    /** Closes the trained models whose names match. */
    public void drop(Predicate<String> names) {
        members.drop(names);
    }

    /** Readies the models that will forecast from an origin. Call it before the history is changed. */
    public void prepare(long origin) {
        members.activate(origin);
    }

    /** Whether a model that exists only once it has been trained is among those that were readied. */
    public boolean hasTrainedModel() {
        return !members.activeTrainedOnly().isEmpty();
    }

    /** Has the weights and then the models learn from the history's newest step. */
    public void learn(LaterShift shift) {
        if (history.panel().isAuto()) {
            combiner.admitTrained(members.activeTrainedOnly(), this::trustIn);
        }
        combiner.learn(history.origin(), history.values(history.origin()), shift);
        resting.learn(history);
        members.active().forEach(member -> member.learn(history));
    }

    /** It grows from 0 toward 1 with the values that a trained member has had to learn from. */
    private double trustIn(String trained) {
        double values =
                Math.max(1, (double) history.length() * history.seenSeries().seriesCount());
        long forHalf = models.named(trained).orElse(null) instanceof ModelType.Trained type
                ? type.valuesForHalfTrust()
                : ModelType.Trained.USUAL_VALUES_FOR_HALF_TRUST;
        return values / (values + forHalf);
    }

    public void relearn(int[] series) {
        members.active().forEach(member -> member.relearn(history, series));
    }

    /**
     * The first forecasts from the history's origin. The weights will learn from them.
     *
     * @param confine is given each member's quantiles before they are combined, to move any that cannot be right
     */
    public RawForecasts forecast(Consumer<Quantiles> confine) {
        Set<String> candidates = candidatesForRest();
        resting.follow(candidates);
        Optional<SeriesWeights> ofTrial = resting.isTrialAt(history.origin())
                ? Optional.of(combiner.weigh(members.activeNames(), history.seriesCount()))
                : Optional.empty();
        ofTrial.ifPresent(resting::decide);
        Set<String> atRest = resting.among(candidates);
        Map<String, Quantiles> forecasts = forecastsOfAwake(atRest, confine);
        RawForecasts combined = combine(combiner, forecasts);
        combiner.remember(history.origin(), forecasts, combined.quantiles());
        if (ofTrial.isPresent()) {
            Map<String, Quantiles> all = new HashMap<>(forecasts);
            atRest.forEach(name -> all.put(name, forecastOf(members.active(name).orElseThrow(), confine)));
            resting.startTrial(history, ofTrial.get(), all);
        }
        return choose(forecasts, combined);
    }

    /**
     * Forecasts from the same origin, after an amendment or a change. Nothing learns from them, so a trained member that
     * has just come takes part, and is admitted only at the next step.
     */
    public RawForecasts forecastAgain(Consumer<Quantiles> confine) {
        Map<String, Quantiles> forecasts = forecastsOfAwake(resting.among(candidatesForRest()), confine);
        Combiner weighing = history.panel().isAuto()
                ? combiner.previewAdmitting(history.panel(), members.activeTrainedOnly(), this::trustIn)
                : combiner;
        return choose(forecasts, combine(weighing, forecasts));
    }

    /** The others' losses are measured against the baseline's, and the fallback forecasts where no other can. */
    private Set<String> candidatesForRest() {
        if (!history.panel().restsMembers()) {
            return Set.of();
        }
        return members.activeNames().stream()
                .filter(name -> !name.equals(models.baseline().name())
                        && !name.equals(models.fallback().name()))
                .collect(Collectors.toSet());
    }

    private Map<String, Quantiles> forecastsOfAwake(Set<String> atRest, Consumer<Quantiles> confine) {
        Map<String, Quantiles> forecasts = new HashMap<>();
        parts = new HashMap<>();
        for (Member member : members.active()) {
            BitSet series = new BitSet();
            if (!atRest.contains(member.name())) {
                Quantiles quantiles = forecastOf(member, confine);
                IntStream.range(0, quantiles.seriesCount())
                        .filter(quantiles::has)
                        .forEach(series::set);
                forecasts.put(member.name(), quantiles);
            }
            parts.put(member.name(), new SeriesWeights.Part(series, member.version()));
        }
        return forecasts;
    }

    private Quantiles forecastOf(Member member, Consumer<Quantiles> confine) {
        Quantiles quantiles = member.forecast(history);
        confine.accept(quantiles);
        return quantiles;
    }

    private RawForecasts combine(Combiner weighing, Map<String, Quantiles> forecasts) {
        RawForecasts combined = RawForecasts.of(Quantiles.after(history), ForecastSource.AUTO);
        weights = weighing.weigh(forecasts.keySet(), history.seriesCount());
        weights.average(forecasts, combined.quantiles());
        for (Member member : members.active()) {
            if (member.isTrained() && weights.members().contains(member.name())) {
                combined.credit(member, Objects.requireNonNull(forecasts.get(member.name())));
            }
        }
        return combined;
    }

    private RawForecasts choose(Map<String, Quantiles> forecasts, RawForecasts combined) {
        RawForecasts chosen = alone(history.panel().model(), forecasts)
                .map(named -> named.orElse(combined))
                .orElse(combined);
        return alone(models.fallback().name(), forecasts).map(chosen::orElse).orElse(chosen);
    }

    private Optional<RawForecasts> alone(String model, Map<String, Quantiles> forecasts) {
        return members.active(model)
                .map(member ->
                        RawForecasts.of(Objects.requireNonNull(forecasts.get(model)), ForecastSource.of(member)));
    }

    /** Each member's mean weight in the newest forecasts of some series. One that rests or has yet to serve is listed with 0. */
    public MemberWeights weights(IntPredicate series) {
        if (!history.panel().isAuto()) {
            return MemberWeights.NONE;
        }
        List<String> listed = Stream.concat(
                        combiner.columns().members().stream(),
                        models.membersFor(history.panel()).stream().map(ModelType::name))
                .distinct()
                .toList();
        return weights.mean(parts, series, listed);
    }

    /** A line for each different way in which a model has failed since the last call. */
    public List<String> takeFailures() {
        return members.takeFailures();
    }

    /** Clears a position for another series. A model that is not active will learn every position again. */
    public void forget(int series) {
        members.active().forEach(member -> member.forget(series));
        combiner.forget(series);
        resting.forget(series, history.panel().levels());
    }

    public void save(Snapshot snapshot) {
        snapshot.put(SECTION, Combiner.VERSION, combiner::save);
        snapshot.put(RESTING_SECTION, RestingMembers.VERSION, resting::save);
        members.save(snapshot);
    }

    /** A member that the snapshot lacks learns from the kept history, and starts with an equal share of the weight. */
    public void restore(Snapshot snapshot) {
        snapshot.take(SECTION, Combiner.VERSION, in -> combiner = Combiner.restore(history.panel(), in));
        snapshot.takeIfPresent(RESTING_SECTION, RestingMembers.VERSION, resting::restore);
        members.restore(snapshot);
        arrangeCombiner();
    }

    /**
     * Reads format 1, which holds the models end to end, without names, and then their weights. They are the first of
     * the registry's simple members, which may since have grown, less those that later releases shipped; or the fallback
     * and a named simple model.
     */
    public void restoreUnsectioned(StateReader in) {
        Optional<ModelType.Simple> named = models.simpleFor(history.panel());
        List<String> simple = new ArrayList<>();
        for (ModelType.Simple type : named.isPresent() ? List.of(models.fallback()) : models.blended()) {
            if (!type.isReplaceable() && (simple.isEmpty() || !GlobalWeights.areNext(in, simple.size() + 1))) {
                members.restoreUnsectioned(type, in);
                simple.add(type.name());
            }
        }
        named.ifPresent(type -> members.restoreUnsectioned(type, in));
        Columns columns = new Columns(simple, List.of(models.automatic().name()), simple.get(0));
        combiner = Combiner.restoreUnsectioned(history.panel(), columns, in);
        members.catchUpSimple();
        arrangeCombiner();
    }

    public void close() {
        members.close();
    }
}

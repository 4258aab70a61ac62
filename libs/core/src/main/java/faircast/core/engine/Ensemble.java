package faircast.core.engine;

import faircast.core.history.History;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.model.Quantiles;
import faircast.core.model.TrainedModel;
import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A shard's models, and which of them speaks for each series.
 *
 * <p>Under {@code auto} they are all blended. A named model speaks alone; where it has nothing to say, the blend of
 * simple models stands in for a trained one, and the last value for a simple one.
 */
final class Ensemble {
    private final boolean auto;
    private final List<GuardedModel> blended;
    private final Optional<GuardedModel> named;
    private final Combiner blender;

    /** The quantiles before calibration, and which model made each series'. */
    record Draft(Quantiles quantiles, ForecastSource[] sources, List<Quantiles> members, Quantiles mixed) {}

    Ensemble(Panel panel, Models models) {
        this.auto = panel.isAuto();
        this.named = models.simpleFor(panel).map(type -> memberOf(type, panel));
        List<ModelType.Simple> types = named.isPresent() ? models.blended().subList(0, 1) : models.blended();
        this.blended = types.stream().map(type -> memberOf(type, panel)).toList();
        this.blender = new Combiner(panel, blended.size());
    }

    private static GuardedModel memberOf(ModelType.Simple type, Panel panel) {
        return new GuardedModel(type.name(), type.create(panel));
    }

    private Stream<GuardedModel> simple() {
        return Stream.concat(blended.stream(), named.stream());
    }

    void learn(History history, List<String> failures) {
        blender.learn(history.origin(), history.values(history.origin()));
        simple().forEach(member -> member.attempt(model -> model.learn(history), failures));
    }

    void relearn(History history, int[] series, List<String> failures) {
        simple().forEach(member -> member.attempt(model -> model.relearn(history, series), failures));
    }

    void welcomeTrained(History history) {
        if (auto) {
            blender.welcomeTrained(
                    (long) history.length() * history.seenSeries().seriesCount());
        }
    }

    Draft forecast(History history, @Nullable TrainedModel trained, List<String> failures) {
        List<Quantiles> members = new ArrayList<>();
        blended.forEach(member -> members.add(member.forecast(history, failures)));
        Optional<GuardedModel> lead = trained == null
                ? named
                : Optional.of(new GuardedModel(trained.card().model(), trained.model()));
        Optional<Quantiles> led = lead.map(member -> member.forecast(history, failures));
        if (auto) {
            led.ifPresent(members::add);
        }
        Quantiles mixed = blender.mix(members);
        Quantiles quantiles = auto ? mixed : led.orElse(mixed);
        ForecastSource standIn =
                new ForecastSource(named.isPresent() ? blended.get(0).name() : Panel.AUTO, 0);
        ForecastSource leader = lead.map(member -> sourceOf(member, trained)).orElse(standIn);
        ForecastSource[] sources = new ForecastSource[history.seriesCount()];
        for (int series = 0; series < sources.length; series++) {
            sources[series] = led.isPresent() && led.get().has(series) ? leader : standIn;
            if (!quantiles.has(series)) {
                quantiles.copy(series, mixed);
            }
        }
        return new Draft(quantiles, sources, members, mixed);
    }

    private ForecastSource sourceOf(GuardedModel lead, @Nullable TrainedModel trained) {
        return new ForecastSource(
                auto ? Panel.AUTO + "+" + lead.name() : lead.name(),
                trained == null ? 0 : trained.card().version());
    }

    /** Lets the blend learn from a first issue when its outcomes arrive. Call it before the draft is calibrated. */
    void remember(long origin, Draft draft) {
        blender.remember(origin, draft.members(), draft.mixed());
    }

    void forget(int series) {
        simple().forEach(member -> member.model().forget(series));
        blender.forget(series);
    }

    void save(StateWriter out) {
        simple().forEach(member -> member.model().save(out));
        blender.save(out);
    }

    void restore(StateReader in) {
        simple().forEach(member -> member.model().restore(in));
        blender.restore(in);
    }
}

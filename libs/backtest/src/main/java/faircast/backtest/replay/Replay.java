package faircast.backtest.replay;

import faircast.core.Progress;
import faircast.core.ahead.AheadCursor;
import faircast.core.ahead.MissingAhead;
import faircast.core.engine.Outcomes;
import faircast.core.engine.Stepped;
import faircast.core.history.DataVersion;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.MemberWeights;
import faircast.core.model.Models;
import faircast.core.model.Nowcast;
import faircast.core.panel.Panel;
import faircast.fairness.report.CorrectedGroup;
import faircast.fairness.report.Corrections;
import faircast.fairness.scores.StepScores;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Steps a dataset through one engine per shard, training as it goes. As in the stream, a model that was fitted up to one
 * step serves from the next. Data with versions is given as it was published, through the engine's amendments, and is
 * scored against its final values.
 */
public final class Replay {
    private final Panel panel;
    private final Origins origins;
    private final Progress progress;
    private final Rounds rounds;
    private final Listener listener;
    private final Set<String> failures = new HashSet<>();
    private final Corrections corrections = new Corrections();
    private MemberWeights weights = MemberWeights.NONE;
    private long issued;
    private long byFallbacks;

    /** Told of each shard's steps from the first wanted origin on, in order of step. */
    public interface Listener {
        /** It holds only what comes from the wanted origins. */
        void closed(String shard, Outcomes outcomes, List<Forecast> forecasts, List<Nowcast> nowcasts);
    }

    /**
     * What is known after the data's last step.
     *
     * @param nowcastWeight the mean over the shards of how far the models went by the nowcasts
     * @param corrections what the correction did to each group in these forecasts
     */
    public record Outlook(
            List<Forecast> forecasts, List<Nowcast> nowcasts, double nowcastWeight, List<CorrectedGroup> corrections) {}

    private Replay(Dataset data, Origins origins, Rounds rounds, Listener listener, Progress progress) {
        this.panel = data.panel();
        this.origins = origins;
        this.progress = progress;
        this.rounds = rounds;
        this.listener = listener;
    }

    /** Runs until the last wanted forecast has met its outcome, or the data end. */
    public static Replayed run(Dataset whole, Origins origins, Models models, Listener listener, Progress progress) {
        Dataset data =
                whole.between(Long.MIN_VALUE, origins.last() + whole.panel().horizon());
        missingAhead(whole, origins).forEach(progress::note);
        Rounds rounds = new ScheduledRounds(data, origins, models, progress);
        Replay replay = new Replay(data, origins, rounds, listener, progress);
        return replay.run(
                data,
                models,
                shards -> new Replayed(
                        rounds.decisions(), rounds.serving(), replay.weights, replay.corrections.groups()));
    }

    /** Forecasts from the data's last step alone, which takes far less training than a backtest does. */
    public static Outlook next(Dataset data, Models models, Progress progress) {
        Origins origins = Origins.newest(data);
        missingAhead(data, origins).forEach(progress::note);
        Listener nobody = (shard, outcomes, forecasts, nowcasts) -> {};
        return new Replay(data, origins, new SingleRounds(data, models, progress), nobody, progress)
                .run(data, models, Replay::outlookOf);
    }

    private static Outlook outlookOf(List<ShardReplay> shards) {
        Corrections corrections = new Corrections();
        shards.forEach(shard -> corrections.add(shard.engine().corrections()));
        return new Outlook(
                shards.stream()
                        .flatMap(shard -> shard.newestForecasts().stream())
                        .toList(),
                shards.stream().flatMap(shard -> shard.nowcasts().stream()).toList(),
                shards.stream()
                        .collect(Collectors.averagingDouble(
                                shard -> shard.engine().nowcastWeight())),
                corrections.groups());
    }

    private <T> T run(Dataset data, Models models, Function<List<ShardReplay>, T> result) {
        models.unusedInputs(panel).forEach(progress::note);
        List<ShardReplay> shards = data.byShard().entrySet().stream()
                .map(part -> new ShardReplay(part.getKey(), part.getValue(), models))
                .toList();
        try {
            play(data, shards, models);
            return result.apply(shards);
        } finally {
            shards.forEach(shard -> shard.engine().close());
        }
    }

    /** A step that the data skip, as they may a weekend, is never scored and so needs no covariates. */
    private static List<String> missingAhead(Dataset data, Origins origins) {
        long last = origins.last() + data.panel().horizon();
        List<Long> steps = Stream.concat(
                        data.between(origins.first() + 1, last).frames().stream()
                                .map(Frame::step),
                        LongStream.rangeClosed(data.lastStep() + 1, last).boxed())
                .toList();
        return MissingAhead.notes(
                data.panel(),
                steps,
                new AheadCursor(data.panel(), data.frames(), data.ahead()).take(origins.first() + 1, last),
                LongUnaryOperator.identity());
    }

    private void play(Dataset data, List<ShardReplay> shards, Models models) {
        List<DataVersion> versions = ShardReplay.versionsOf(data);
        int closed = 0;
        for (int version = 0; version < versions.size(); version++) {
            List<Frame> steps = versions.get(version).newSteps();
            // The trainer fits when a step has closed, and so before the next version comes.
            steps.stream().findFirst().ifPresent(first -> train(first.step(), shards, models));
            for (ShardReplay shard : shards) {
                shard.amend(version);
            }
            for (int index = 0; index < steps.size(); index++) {
                if (index > 0) {
                    train(steps.get(index).step(), shards, models);
                }
                for (ShardReplay shard : shards) {
                    pass(shard, shard.step(version, index));
                }
                progress.at("stepping " + panel.model(), ++closed, data.frames().size());
            }
        }
        if (byFallbacks > 0) {
            progress.note(panel.model() + " had nothing to go on for " + byFallbacks + " of " + issued
                    + " forecasts; a simpler model made those");
        }
    }

    private void train(long step, List<ShardReplay> shards, Models models) {
        rounds.before(
                        step,
                        shards.stream()
                                .map(shard -> shard.engine().history().recorded())
                                .toList())
                .forEach(file -> shards.forEach(shard -> shard.engine().useMember(models.load(panel, file))));
    }

    private void pass(ShardReplay shard, Stepped stepped) {
        Outcomes all = stepped.outcomes();
        stepped.failures().forEach(this::report);
        rounds.observe(all.step(), () -> StepScores.of(panel, shard.name(), all));
        if (all.step() < origins.first()) {
            return;
        }
        boolean isWanted = origins.include(all.step());
        List<Forecast> forecasts = isWanted ? stepped.forecasts() : List.of();
        issued += forecasts.size();
        byFallbacks += forecasts.stream()
                .filter(forecast -> !forecast.model().startsWith(panel.model()))
                .count();
        listener.closed(shard.name(), shard.toScore(all, origins), forecasts, isWanted ? shard.nowcasts() : List.of());
        if (isWanted) {
            weights = weights.plus(shard.engine().weights());
            corrections.add(shard.engine().corrections());
        }
    }

    /** What a fallback forecast for a named model must not be scored under its name. */
    private void report(String failure) {
        if (!panel.isAuto()) {
            throw new IllegalStateException(failure);
        }
        if (failures.add(failure)) {
            progress.note(failure);
        }
    }
}

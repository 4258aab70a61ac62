package faircast.backtest.replay;

import faircast.core.Progress;
import faircast.core.ahead.AheadCursor;
import faircast.core.ahead.MissingAhead;
import faircast.core.engine.Engine;
import faircast.core.engine.Outcomes;
import faircast.core.engine.Stepped;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.MemberWeights;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.fairness.scores.StepScores;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Steps a dataset through one engine per shard, training as it goes. As in the stream, a model that was fitted up to one
 * step serves from the next.
 */
public final class Replay {
    private final Panel panel;
    private final Origins origins;
    private final Progress progress;
    private final Rounds rounds;
    private final Listener listener;
    private final Set<String> failures = new HashSet<>();
    private MemberWeights weights = MemberWeights.NONE;
    private long issued;
    private long byFallbacks;

    /** Told of each shard's steps from the first wanted origin on, in order of step. */
    public interface Listener {
        /** Both arguments hold only what comes from the wanted origins. */
        void closed(String shard, Outcomes outcomes, List<Forecast> forecasts);
    }

    private record Shard(String name, List<Frame> frames, AheadCursor ahead, Engine engine) {
        Stepped step(int index) {
            Frame frame = frames.get(index);
            engine.knowAhead(ahead.take(
                    frame.step() + 1, frame.step() + engine.history().panel().horizon()));
            return engine.step(frame);
        }
    }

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
        return new Replay(data, origins, new ScheduledRounds(data, origins, models, progress), listener, progress)
                .run(data, models);
    }

    /** Forecasts from the data's last step alone, which takes far less training than a backtest does. */
    public static List<Forecast> next(Dataset data, Models models, Progress progress) {
        Origins origins = Origins.newest(data);
        missingAhead(data, origins).forEach(progress::note);
        List<Forecast> next = new ArrayList<>();
        Listener listener = (shard, outcomes, forecasts) -> next.addAll(forecasts);
        new Replay(data, origins, new SingleRounds(data, models, progress), listener, progress).run(data, models);
        return next;
    }

    private Replayed run(Dataset data, Models models) {
        models.unusedInputs(panel).forEach(progress::note);
        List<Shard> shards = data.byShard().entrySet().stream()
                .map(part -> new Shard(
                        part.getKey(),
                        part.getValue().frames(),
                        cursorOver(part.getValue()),
                        Engine.start(data.panel(), data.catalog(), models)))
                .toList();
        try {
            return run(data.frames(), shards, models);
        } finally {
            shards.forEach(shard -> shard.engine.close());
        }
    }

    private static AheadCursor cursorOver(Dataset data) {
        return new AheadCursor(data.panel(), data.frames(), data.ahead());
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
                data.panel(), steps, cursorOver(data).take(origins.first() + 1, last), LongUnaryOperator.identity());
    }

    private Replayed run(List<Frame> frames, List<Shard> shards, Models models) {
        for (int index = 0; index < frames.size(); index++) {
            rounds.before(
                            frames.get(index).step(),
                            shards.stream()
                                    .map(shard -> shard.engine.history().recorded())
                                    .toList())
                    .forEach(file -> shards.forEach(shard -> shard.engine.useMember(models.load(panel, file))));
            for (Shard shard : shards) {
                pass(shard.name, shard.step(index));
                if (origins.include(frames.get(index).step())) {
                    weights = weights.plus(shard.engine.weights());
                }
            }
            progress.at("stepping " + panel.model(), index + 1, frames.size());
        }
        if (byFallbacks > 0) {
            progress.note(panel.model() + " had nothing to go on for " + byFallbacks + " of " + issued
                    + " forecasts; a simpler model made those");
        }
        return new Replayed(rounds.decisions(), rounds.serving(), weights);
    }

    private void pass(String shard, Stepped stepped) {
        Outcomes all = stepped.outcomes();
        stepped.failures().forEach(this::report);
        rounds.observe(all.step(), () -> StepScores.of(panel, shard, all));
        if (all.step() < origins.first()) {
            return;
        }
        List<Forecast> forecasts = origins.include(all.step()) ? stepped.forecasts() : List.of();
        issued += forecasts.size();
        byFallbacks += forecasts.stream()
                .filter(forecast -> !forecast.model().startsWith(panel.model()))
                .count();
        Outcomes wanted = new Outcomes(
                all.step(),
                all.series(),
                all.values(),
                all.levels(),
                all.due().stream()
                        .filter(due -> origins.include(all.step() - due.horizon()))
                        .toList(),
                all.findings());
        listener.closed(shard, wanted, forecasts);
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

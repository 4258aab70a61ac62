package faircast.core.training;

import faircast.core.Progress;
import faircast.core.Version;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.core.training.Decision.Trial;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Decision.Verdict;
import faircast.core.training.PromotionGate.Ruling;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One round of one model, as {@link Coach} describes it. */
final class Attempt {
    private static final int MAX_HELD_OUT = 288;

    /** So many origins are judged, unless that is over a quarter of the history. */
    private static final int MIN_HELD_OUT = 8;

    /** Fewer origins than this say more about those steps than about the model. */
    private static final int MIN_ORIGINS = 4;

    private final Models models;
    private final ModelType.Trained type;
    private final List<History> shards;
    private final Panel panel;
    private final long[] steps;
    private final long newest;
    private final int version;
    private final Trigger trigger;
    private final Progress progress;

    /** The fit that has not seen the newest steps, once there is one. */
    private Optional<ModelFile> earlier = Optional.empty();

    /**
     * What a candidate has to beat.
     *
     * @param slack how much more loss than this one's it may have, as a share
     */
    private record Incumbent(String name, Supplier<Model> loader, double slack) {}

    private record Judgement(Ruling ruling, Optional<Trial> trial) {}

    Attempt(Models models, ModelType.Trained type, List<History> all, int version, Trigger trigger, Progress progress) {
        List<History> filled = all.stream()
                .filter(shard -> shard.length() > 0)
                .map(History::screened)
                .toList();
        List<History> seen = filled.stream()
                .map(History::seenSeries)
                .filter(shard -> shard.seriesCount() > 0)
                .toList();
        this.models = models;
        this.type = type;
        this.shards = seen.isEmpty() ? filled : seen;
        this.panel = shards.get(0).panel();
        this.steps = shards.stream()
                .flatMapToLong(shard -> IntStream.range(0, shard.length()).mapToLong(shard::stepAt))
                .distinct()
                .sorted()
                .toArray();
        this.newest = steps[steps.length - 1];
        this.version = version;
        this.trigger = trigger;
        this.progress = progress;
    }

    Round run(Optional<ModelFile> serving) {
        if (!panel.isAuto()) {
            return unjudged("the panel names it, and it did not diverge");
        }
        if (Schedule.borrows(type, panel) && !shards.get(0).related().isEmpty() && heldOut() < MIN_ORIGINS) {
            return unjudged("it has borrowed a history, and the panel's own is too short to judge it on");
        }
        return serving.filter(file -> file.card().suits(panel) && file.card().lastStep() < newest)
                .map(this::against)
                .orElseGet(() -> onHeldOutSteps(firstIncumbent(), cut()));
    }

    Rehearsal rehearse() {
        if (!panel.isAuto() && panel.calibrate() && type.obstacle(upTo(cut())).isEmpty()) {
            byte[] weights = type.refit(fitUpTo(cut()), shards, seed(), progress);
            Round round = publishUnlessDiverged(weights, passed("the panel names it, and it did not diverge"));
            return new Rehearsal(round, round.model().flatMap(unused -> earlier));
        }
        Round round = run(Optional.empty());
        return new Rehearsal(round, round.model().flatMap(unused -> earlier));
    }

    private Round unjudged(String reason) {
        return skipped(shards)
                .orElseGet(() -> publishUnlessDiverged(type.fit(shards, seed(), progress), passed(reason)));
    }

    private Round against(ModelFile serving) {
        ModelCard card = serving.card();
        // Two sound fits differ by chance, and the newer has seen more, so a near tie goes to it.
        Incumbent incumbent = new Incumbent(
                card.model() + " version " + card.version(),
                () -> models.load(panel, serving).model(),
                panel.training().tolerance() / 2);
        long unseen =
                LongStream.of(steps).filter(step -> step > card.lastStep()).count();
        return unseen >= MIN_ORIGINS
                ? onHeldOutSteps(incumbent, Math.max(cut(), card.lastStep()))
                : onSeenSteps(incumbent);
    }

    private Round onHeldOutSteps(Incumbent incumbent, long cut) {
        return skipped(upTo(cut)).orElseGet(() -> {
            byte[] candidate = fitUpTo(cut);
            Judgement judgement = judge(candidate, incumbent, cut);
            return judgement.ruling.passed()
                    ? publishUnlessDiverged(type.refit(candidate, shards, seed(), progress), judgement)
                    : new Round(decision(judgement), Optional.empty());
        });
    }

    private Round onSeenSteps(Incumbent incumbent) {
        return skipped(shards).orElseGet(() -> {
            byte[] candidate = type.fit(shards, seed(), progress);
            Judgement judgement = judge(candidate, incumbent, cut());
            return new Round(
                    decision(judgement),
                    judgement.ruling.passed() ? Optional.of(file(candidate, newest)) : Optional.empty());
        });
    }

    private Optional<Round> skipped(List<History> histories) {
        return type.obstacle(histories)
                .map(obstacle -> new Judgement(new Ruling(Verdict.SKIPPED, obstacle), Optional.empty()))
                .map(judgement -> new Round(decision(judgement), Optional.empty()));
    }

    private byte[] fitUpTo(long cut) {
        byte[] weights = type.fit(upTo(cut), seed(), progress);
        earlier = Optional.of(file(weights, cut));
        return weights;
    }

    private List<History> upTo(long cut) {
        return shards.stream()
                .filter(shard -> shard.lengthUpTo(cut) > 0)
                .map(shard -> shard.firstSteps(shard.lengthUpTo(cut)).seenSeries())
                .filter(shard -> shard.seriesCount() > 0)
                .toList();
    }

    private Judgement judge(byte[] candidate, Incumbent incumbent, long firstOrigin) {
        HoldoutComparison comparison =
                HoldoutComparison.between(() -> type.load(panel, candidate), incumbent.loader, shards, firstOrigin);
        Trial trial = PromotionGate.figures(comparison, incumbent.name, firstOrigin + 1, newest);
        Ruling ruling = PromotionGate.divergence(comparison)
                .orElseGet(() -> PromotionGate.judge(
                        comparison, trial, incumbent.slack, panel.training().tolerance()));
        return new Judgement(ruling, Optional.of(trial));
    }

    private int heldOut() {
        return Math.max(
                1, Math.min(MAX_HELD_OUT, Math.max(steps.length / 8, Math.min(MIN_HELD_OUT, steps.length / 4))));
    }

    /** The step before those that a candidate is judged on. */
    private long cut() {
        return stepsBack(heldOut());
    }

    private long stepsBack(int count) {
        return steps[Math.max(0, steps.length - 1 - count)];
    }

    /** Each round has a seed of its own, so that one unlucky fit is not repeated. */
    private long seed() {
        return panel.training().seed() * 1_000_003L + version - 1;
    }

    /** A model that also runs without a fit has to beat itself, and any other the baseline. */
    private Incumbent firstIncumbent() {
        return type instanceof ModelType.Simple unfitted
                ? new Incumbent(type.name() + " without a fit", () -> unfitted.create(panel), 0)
                : new Incumbent(
                        models.baseline().name(),
                        () -> models.baseline().create(panel),
                        panel.training().tolerance());
    }

    private static Judgement passed(String reason) {
        return new Judgement(new Ruling(Verdict.PASSED, reason), Optional.empty());
    }

    private Round publishUnlessDiverged(byte[] weights, Judgement passed) {
        HoldoutComparison check = HoldoutComparison.between(
                () -> type.load(panel, weights),
                () -> models.baseline().create(panel),
                shards,
                stepsBack(Math.min(heldOut(), MIN_HELD_OUT)));
        return PromotionGate.divergence(check)
                .map(diverged -> new Round(decision(new Judgement(diverged, passed.trial)), Optional.empty()))
                .orElseGet(() -> new Round(decision(passed), Optional.of(file(weights, newest))));
    }

    private ModelFile file(byte[] weights, long lastStep) {
        return new ModelFile(
                new ModelCard(type.name(), version, steps[0], lastStep, seed(), panel.settings(), Version.CURRENT),
                weights);
    }

    private Decision decision(Judgement judgement) {
        Ruling ruling = judgement.ruling;
        return new Decision(newest, type.name(), version, trigger, ruling.verdict(), ruling.reason(), judgement.trial);
    }
}

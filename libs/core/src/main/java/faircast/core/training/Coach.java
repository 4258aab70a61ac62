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

/**
 * Runs one round of training, the same in the trainer and in a backtest.
 *
 * <p>Each trained member of an ensemble has rounds of its own. Under {@code auto} a candidate is fitted without the newest steps, judged on them, and refitted on everything if it
 * passes. A model that the user named is fitted on everything, and refused only if it diverges.
 */
public final class Coach {
    private static final int MAX_HELD_OUT = 288;

    private final Models models;

    public Coach(Models models) {
        this.models = models;
    }

    /** The same as the other {@code train}, for the first trained model that the shards' panel calls for. */
    public Round train(
            List<History> shards, Optional<ModelFile> serving, int version, Trigger trigger, Progress progress) {
        return train(
                models.trainedFor(shards.get(0).panel()).orElseThrow(), shards, serving, version, trigger, progress);
    }

    /**
     * Fits and judges one candidate. It is slow.
     *
     * @param type one of {@link Models#allTrainedFor} the panel
     * @param shards the histories of one panel; at least one has a step
     * @param serving the version of this model that the candidate would replace
     */
    public Round train(
            ModelType.Trained type,
            List<History> shards,
            Optional<ModelFile> serving,
            int version,
            Trigger trigger,
            Progress progress) {
        List<History> filled =
                shards.stream().filter(shard -> shard.length() > 0).toList();
        List<History> seen = filled.stream()
                .map(History::seenSeries)
                .filter(shard -> shard.seriesCount() > 0)
                .toList();
        Attempt attempt = new Attempt(type, seen.isEmpty() ? filled : seen, version, trigger, progress);
        return attempt.panel.isAuto() ? attempt.throughTheGate(serving) : attempt.asNamed();
    }

    /** What a candidate has to beat. */
    private record Incumbent(String name, Supplier<Model> loader) {}

    /** What the steps of one round share. */
    private final class Attempt {
        private final List<History> shards;
        private final Panel panel;
        private final ModelType.Trained type;
        private final long[] steps;
        private final long newest;
        private final int version;
        private final Trigger trigger;
        private final Progress progress;

        Attempt(ModelType.Trained type, List<History> shards, int version, Trigger trigger, Progress progress) {
            this.shards = shards;
            this.panel = shards.get(0).panel();
            this.type = type;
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

        Round asNamed() {
            Optional<String> obstacle = type.obstacle(shards);
            if (obstacle.isPresent()) {
                return refuse(new Ruling(Verdict.SKIPPED, obstacle.get()), Optional.empty());
            }
            return publishUnlessDiverged(
                    type.fit(shards, seed(), progress), "the panel names it, and it did not diverge", Optional.empty());
        }

        Round throughTheGate(Optional<ModelFile> serving) {
            Optional<ModelFile> fitted = serving.filter(
                    file -> file.card().suits(panel) && file.card().lastStep() < newest);
            Incumbent incumbent = fitted.map(this::incumbent).orElseGet(this::firstIncumbent);
            long cut =
                    Math.max(cut(), fitted.map(file -> file.card().lastStep()).orElse(Long.MIN_VALUE));
            List<History> earlier = shards.stream()
                    .filter(shard -> shard.lengthUpTo(cut) > 0)
                    .map(shard -> shard.firstSteps(shard.lengthUpTo(cut)))
                    .toList();
            Optional<String> obstacle = type.obstacle(earlier);
            if (obstacle.isPresent()) {
                return refuse(new Ruling(Verdict.SKIPPED, obstacle.get()), Optional.empty());
            }
            byte[] candidate = type.fit(earlier, seed(), progress);
            HoldoutComparison comparison =
                    HoldoutComparison.between(() -> type.load(panel, candidate), incumbent.loader(), shards, cut);
            Trial trial = PromotionGate.figures(comparison, incumbent.name(), cut + 1, newest);
            double tolerance = panel.training().tolerance();
            // Two sound fits differ by chance, and the newer has seen more, so a near tie goes to it.
            double slack = fitted.isPresent() ? tolerance / 2 : 0;
            Ruling ruling =
                    PromotionGate.divergence(comparison).orElseGet(() -> PromotionGate.judge(trial, slack, tolerance));
            if (!ruling.passed()) {
                return refuse(ruling, Optional.of(trial));
            }
            byte[] refitted = type.refit(candidate, shards, seed(), progress);
            return publishUnlessDiverged(refitted, ruling.reason(), Optional.of(trial));
        }

        /** The newest step that a candidate is fitted on. */
        private long cut() {
            int heldOut = Math.max(1, Math.min(MAX_HELD_OUT, steps.length / 8));
            return steps[Math.max(0, steps.length - 1 - heldOut)];
        }

        /** Each round has a seed of its own, so that one unlucky fit is not repeated. */
        private long seed() {
            return panel.training().seed() * 1_000_003L + version - 1;
        }

        private Incumbent incumbent(ModelFile file) {
            return new Incumbent(
                    file.card().model() + " version " + file.card().version(),
                    () -> models.load(panel, file).model());
        }

        /** A model that also runs without a fit has to beat itself, and any other the baseline. */
        private Incumbent firstIncumbent() {
            return type instanceof ModelType.Simple unfitted
                    ? new Incumbent(type.name() + " without a fit", () -> unfitted.create(panel))
                    : new Incumbent(
                            models.baseline().name(), () -> models.baseline().create(panel));
        }

        private Round publishUnlessDiverged(byte[] weights, String reason, Optional<Trial> trial) {
            HoldoutComparison check = HoldoutComparison.between(
                    () -> type.load(panel, weights), () -> models.baseline().create(panel), shards, cut());
            Optional<Ruling> diverged = PromotionGate.divergence(check);
            if (diverged.isPresent()) {
                return refuse(diverged.get(), trial);
            }
            ModelCard card =
                    new ModelCard(type.name(), version, steps[0], newest, seed(), panel.settings(), Version.CURRENT);
            return new Round(
                    decision(new Ruling(Verdict.PASSED, reason), trial), Optional.of(new ModelFile(card, weights)));
        }

        private Round refuse(Ruling ruling, Optional<Trial> trial) {
            return new Round(decision(ruling, trial), Optional.empty());
        }

        private Decision decision(Ruling ruling, Optional<Trial> trial) {
            return new Decision(newest, type.name(), version, trigger, ruling.verdict(), ruling.reason(), trial);
        }
    }
}

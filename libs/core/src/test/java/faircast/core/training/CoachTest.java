package faircast.core.training;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Model;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Decision.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Every series climbs by 1 a step, so the last value misses by 1, and a fit misses by what the test tells it to. */
class CoachTest {
    private static final List<String> IDS = IntStream.range(100, 145)
            .mapToObj(i -> (i < 130 ? "large" : i < 142 ? "medium" : "tiny") + "-" + i)
            .toList();

    private final List<ToDoubleFunction<String>> fits = new ArrayList<>();
    private final List<Long> fittedUpTo = new ArrayList<>();
    private ToDoubleFunction<String> nextMiss;
    private long badOrigin = -1;

    private static Model missingBy(ToDoubleFunction<String> miss) {
        return (history, out) -> {
            for (int series = 0; series < history.seriesCount(); series++) {
                out.set(
                        1,
                        series,
                        0,
                        history.origin()
                                + 1
                                - miss.applyAsDouble(history.series().get(series)));
            }
        };
    }

    private final class Scripted implements ModelType.Trained {
        @Override
        public String name() {
            return "scripted";
        }

        @Override
        public Optional<String> obstacle(List<History> shards) {
            return shards.get(0).length() < 5 ? Optional.of("too short") : Optional.empty();
        }

        @Override
        public byte[] fit(List<History> shards, long seed, Progress progress) {
            fittedUpTo.add(shards.get(0).origin());
            fits.add(nextMiss);
            return new byte[] {(byte) (fits.size() - 1)};
        }

        @Override
        public Model load(Panel panel, byte[] weights) {
            return (history, out) -> missingBy(history.origin() == badOrigin ? id -> 9 : fits.get(weights[0]))
                    .forecast(history, out);
        }
    }

    private static final class Carried implements ModelType.Simple {
        @Override
        public String name() {
            return "last-value";
        }

        @Override
        public Model create(Panel panel) {
            return missingBy(id -> 1);
        }
    }

    private Round train(String model, int steps, Optional<ModelFile> serving, ToDoubleFunction<String> miss) {
        nextMiss = miss;
        Panel panel = Panel.of("name=p", "step=1d", "horizon=1", "quantiles=0.5", "groups.by=size", "model=" + model);
        Catalog catalog = Catalog.of(IDS.stream()
                .map(id -> new Catalog.Entry(id, Map.of("size", id.split("-")[0]), List.of()))
                .toList());
        List<Frame> frames = IntStream.range(0, steps)
                .mapToObj(step -> new Frame(
                        step, IDS, IDS.stream().mapToDouble(id -> step).toArray()))
                .toList();
        return new Coach(new Models(List.of(new Carried()), new Scripted(), List.of()))
                .train(List.of(KeptHistory.of(panel, catalog, frames)), serving, 1, Trigger.REQUEST, Progress.SILENT);
    }

    @Test
    void aLargePanelIsFittedAndJudgedOnASampleThatTheReasonNames() {
        nextMiss = id -> 0.5;
        Panel panel = Panel.of("name=p", "step=1d", "horizon=1", "quantiles=0.5", "shards=5", "training.sample=1");
        List<Frame> frames = IntStream.range(0, 80)
                .mapToObj(step -> new Frame(
                        step, IDS, IDS.stream().mapToDouble(id -> step).toArray()))
                .toList();
        Dataset data = new Dataset(panel, Catalog.EMPTY, IDS, frames);
        String first = Collections.min(data.byShard().keySet(), TrainingSample.order(0));

        Decision decision = new Coach(new Models(List.of(new Carried()), new Scripted(), List.of()))
                .train(data.shardHistories(), Optional.empty(), 1, Trigger.REQUEST, Progress.SILENT)
                .decision();

        assertThat(decision.trial().orElseThrow().overall().series())
                .isEqualTo(data.byShard().get(first).series().size());
        assertThat(decision.reason()).contains("a sample, 1 of 5 shards");
    }

    private Decision decide(String model, ToDoubleFunction<String> miss) {
        Round round = train(model, 80, Optional.empty(), miss);
        assertThat(round.model().isPresent()).isEqualTo(round.decision().verdict() == Verdict.PASSED);
        return round.decision();
    }

    @Test
    void aBetterCandidateIsJudgedOnUnseenStepsAndThenRefitted() {
        Decision decision = decide("auto", id -> 0.5);
        assertThat(decision.verdict()).isEqualTo(Verdict.PASSED);
        assertThat(fittedUpTo).containsExactly(69L, 79L);
        assertThat(decision.trial().orElseThrow().firstStep()).isEqualTo(70);
        assertThat(decision.trial().orElseThrow().overall()).isEqualTo(new Decision.Losses("", 45, 0.25, 0.5, true));
    }

    @Test
    void aWorseCandidateIsRefused() {
        assertThat(decide("auto", id -> 1.25).verdict()).isEqualTo(Verdict.WORSE);
    }

    @Test
    void oneBadOriginAmongGoodOnesRefusesNothing() {
        badOrigin = 75;

        Decision decision = decide("auto", id -> 0.5);

        assertThat(decision.trial().orElseThrow().overall().candidate()).isGreaterThan(1.15 * 0.5);
        assertThat(decision.verdict()).isEqualTo(Verdict.PASSED);
    }

    @Test
    void aShortHistoryIsStillJudgedOnSeveralOrigins() {
        Decision.Trial trial = train("auto", 24, Optional.empty(), id -> 0.5)
                .decision()
                .trial()
                .orElseThrow();

        assertThat(trial.lastStep() - trial.firstStep() + 1).isEqualTo(6);
    }

    @Test
    void aVersionFromTheStepBeforeIsComparedOnSeveralOriginsWithOneFit() {
        Optional<ModelFile> serving =
                train("auto", 80, Optional.empty(), id -> 0.25).model();
        fittedUpTo.clear();

        Decision worse = train("auto", 81, serving, id -> 0.5).decision();
        Round better = train("auto", 81, serving, id -> 0.2);

        assertThat(fittedUpTo).containsExactly(80L, 80L);
        assertThat(worse.verdict()).isEqualTo(Verdict.WORSE);
        assertThat(worse.trial().orElseThrow().rival()).isEqualTo("scripted version 1");
        assertThat(worse.trial().orElseThrow().firstStep()).isEqualTo(71);
        assertThat(better.model().orElseThrow().card().lastStep()).isEqualTo(80);
    }

    @Test
    void aGroupThatIsWorseOffVetoesABetterAverage() {
        Decision decision = decide("auto", id -> id.startsWith("medium") ? 1.5 : 0);
        assertThat(decision.verdict()).isEqualTo(Verdict.VETOED);
        assertThat(decision.reason()).contains("group medium");
    }

    @Test
    void aGroupTooSmallToJudgeCannotVeto() {
        assertThat(decide("auto", id -> id.startsWith("tiny") ? 3 : 0).verdict())
                .isEqualTo(Verdict.PASSED);
    }

    @Test
    void aNamedModelIsRefusedOnlyIfItDiverges() {
        assertThat(decide("scripted", id -> 3).verdict()).isEqualTo(Verdict.PASSED);
        assertThat(decide("scripted", id -> Double.NaN).verdict()).isEqualTo(Verdict.DIVERGED);
        assertThat(decide("scripted", id -> 1e6).verdict()).isEqualTo(Verdict.DIVERGED);
        assertThat(decide("auto", id -> Double.POSITIVE_INFINITY).verdict()).isEqualTo(Verdict.DIVERGED);
    }

    @Test
    void theRivalIsTheServingModelOnStepsThatItHasNotSeenEither() {
        Optional<ModelFile> serving =
                train("auto", 80, Optional.empty(), id -> 0.25).model();
        Decision decision = train("auto", 85, serving, id -> 0.5).decision();
        assertThat(decision.verdict()).isEqualTo(Verdict.WORSE);
        assertThat(decision.trial().orElseThrow().rival()).isEqualTo("scripted version 1");
        assertThat(decision.trial().orElseThrow().firstStep()).isEqualTo(80);
    }

    @Test
    void tooLittleHistoryIsSaid() {
        Decision decision = train("auto", 3, Optional.empty(), id -> 0).decision();
        assertThat(decision.verdict()).isEqualTo(Verdict.SKIPPED);
        assertThat(decision.reason()).isEqualTo("too short");
    }
}

package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.history.Dataset;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import faircast.forecaster.store.StepValues;
import faircast.forecaster.store.StorePath;
import faircast.models.ShippedModels;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Amended steps are scored on their first issues, of which the changelog has no copy. */
class ScoringAgainTest {
    private static final int SERIES = 4;

    private final Dataset data = Data.roads(SERIES, 200, "history=32", "audit.window=24", "audit.every=6");
    private final List<Data.Cell> cells = Data.cells(data);

    private List<Data.Cell> steps(int from, int to) {
        return cells.subList(SERIES * from, SERIES * to);
    }

    private List<Data.Cell> corrected(int step) {
        return List.of(cells.get(SERIES * step).withValue(1));
    }

    private Simulation after(int steps) {
        Simulation stream = Simulation.of(1, data);
        for (int step = 0; step < steps; step++) {
            stream.send(steps(step, step + 1)).run();
        }
        return stream;
    }

    private static double inexact(Simulation stream) {
        return stream.meters.get("faircast.replays.inexact").counter().count();
    }

    private static void assertSame(Simulation stream, Simulation calm) {
        assertThat(stream.lines()).isEqualTo(calm.lines());
        assertThat(stream.scoreBytes()).containsExactlyElementsOf(calm.scoreBytes());
        assertThat(inexact(stream)).isZero();
    }

    /** Values come late, a whole step too, and the settings change between snapshots. */
    private Simulation eventful(Consumer<Simulation> fault) {
        Map<Integer, String> changes =
                Map.of(60, "history=20", 75, "history=90", 110, "horizon=2", 150, "screen=false");
        Random random = new Random(5);
        Simulation stream = Simulation.of(1, data);
        Dataset current = data;
        for (int step = 0; step < 200; step++) {
            if (changes.containsKey(step)) {
                current = Data.with(current, changes.get(step));
                stream.apply(current);
            }
            stream.send(step % 50 == 40 ? List.of() : steps(step, step + 1)).waitSeconds(3);
            if (random.nextInt(5) == 0) {
                fault.accept(stream);
                int late = step % 50 > 41 ? step / 50 * 50 + 40 : Math.max(0, step - random.nextInt(30));
                stream.send(List.of(cells.get(SERIES * late + step % SERIES).withValue(random.nextInt(70))))
                        .waitSeconds(1);
            }
        }
        return stream;
    }

    @Test
    void lostDisksAmongCorrectionsAndChangesOfSettingsChangeNothing() {
        Simulation calm = eventful(stream -> {});

        assertThat(calm.scores).hasSizeGreaterThan(220);
        assertSame(eventful(Simulation::loseDisks), calm);
    }

    @Test
    void aFileThatIsNotTheStepsOwnIsNotUsed() throws IOException {
        Simulation stream = after(70);
        byte[] other = Files.readAllBytes(stream.files().get(0).toPath());
        for (File file : stream.files()) {
            Files.write(file.toPath(), other);
        }

        assertSame(
                stream.send(corrected(50)).send(corrected(60)).waitSeconds(1),
                after(70).send(corrected(50)).send(corrected(60)).waitSeconds(1));
    }

    @Test
    void laterStepsWaitForTheReplayEvenThroughACrash() {
        Simulation stream = after(70).loseDisks().run();
        stream.background = job -> {};

        stream.send(corrected(50)).send(steps(70, 75)).run();
        assertThat(stream.scores).hasSize(70);
        stream.background = Runnable::run;

        assertSame(
                stream.crash().run(),
                after(70).send(corrected(50)).send(steps(70, 75)).run());
    }

    @Test
    void forecastsThatCannotBeMadeAgainAsTheyWereAreCountedAndStopNothing() {
        Simulation stream = after(150).tamper(shard -> {
            StorePath snapshots = shard.at("snapshots");
            snapshots.at(snapshots.numbers().get(0)).put(new byte[] {2, 1});
        });

        stream.loseDisks().send(corrected(121)).send(steps(150, 155)).run();

        assertThat(inexact(stream)).isPositive();
        assertThat(stream.forecasts)
                .filteredOn(forecast -> forecast.revision() == 0)
                .hasSize(SERIES * 155);
    }

    @Test
    void aStepThatReleaseOneScoredIsScoredAgainOnTheForecastsInItsStore() throws IOException {
        Simulation stream = after(70);
        long step = data.firstStep() + 50;
        File file = stream.files().stream()
                .filter(one -> one.getName().equals(Long.toString(step)))
                .findFirst()
                .orElseThrow();
        byte[] forecasts = Files.readAllBytes(file.toPath());
        stream.tamper(shard -> {
            new StepValues(shard.at("dues")).put(step, forecasts);
            shard.at("scored").at(step).remove();
        });

        assertSame(
                stream.loseDisks().send(corrected(50)).waitSeconds(1),
                after(70).send(corrected(50)).waitSeconds(1));
        assertThat(stream.send(steps(70, 90)).run().shardState().at("dues").names())
                .isEmpty();
    }

    private List<Data.Cell> corrected(int from, int to) {
        return steps(from, to).stream().map(cell -> cell.withValue(1)).toList();
    }

    @Test
    void aReplayWritesEveryLostFileUpToTheNextSnapshot() {
        Simulation stream = after(15).loseDisks().run();
        AtomicInteger replays = new AtomicInteger();
        stream.background = job -> {
            replays.incrementAndGet();
            job.run();
        };

        stream.send(corrected(3)).waitSeconds(1);
        assertThat(stream.files()).hasSize(15);
        stream.send(corrected(0, 15)).waitSeconds(1);

        assertThat(replays).hasValue(1);
        assertSame(
                stream,
                after(15)
                        .send(corrected(3))
                        .waitSeconds(1)
                        .send(corrected(0, 15))
                        .waitSeconds(1));
    }

    @Test
    void aReplayThatIsNoLongerWantedWritesNothing() {
        Simulation stream = after(15).loseDisks().run();
        List<Runnable> jobs = new ArrayList<>();
        stream.background = jobs::add;
        stream.send(corrected(3)).waitSeconds(1).crash();

        assertThat(jobs).hasSize(1);
        jobs.get(0).run();

        assertThat(stream.files()).isEmpty();
    }

    /** The baseline, which runs out of memory as often as it is told to. */
    private record Failing(String name, AtomicInteger failures) implements ModelType.Simple {
        @Override
        public Model create(Panel panel) {
            if (failures.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
                throw new OutOfMemoryError("simulated");
            }
            return ShippedModels.MODELS.baseline().create(panel);
        }
    }

    private Simulation correctedWithoutFiles(AtomicInteger failures, int count) {
        Simulation stream = new Simulation(1, ShippedModels.MODELS.with(new Failing("own", failures)))
                .apply(Data.with(data, "model=own"));
        stream.send(steps(0, 15)).run().loseDisks().run();
        failures.set(count);
        return stream.send(corrected(5, 10)).send(steps(15, 17)).waitSeconds(1);
    }

    @Test
    void aReplayThatRunsOutOfMemoryIsTriedAgainLater() {
        Simulation stream = correctedWithoutFiles(new AtomicInteger(), 2).waitSeconds(60);
        assertThat(stream.scores).hasSize(15);

        assertSame(stream.waitSeconds(60), correctedWithoutFiles(new AtomicInteger(), 0));
        assertThat(stream.scores).hasSize(15 + 5 + 2);
    }

    @Test
    void aReplayThatKeepsFailingIsGivenUpOnceForAllItsSteps() {
        AtomicInteger failures = new AtomicInteger();

        Simulation stream = correctedWithoutFiles(failures, 100).waitSeconds(60).waitSeconds(60);

        assertThat(failures).hasValue(100 - 3);
        assertThat(inexact(stream)).isEqualTo(5);
        assertThat(stream.scores).hasSize(15 + 2);
    }

    private static StepValues changesIn(StorePath shard) {
        return new StepValues(shard.at("changes"));
    }

    @Test
    void aPositionInTheJournalOfChangesCountsItsBytesThroughARestart() {
        Simulation stream = after(15).send(corrected(3)).waitSeconds(1);

        StepValues changes =
                changesIn(stream.crash().send(corrected(5, 10)).waitSeconds(1).shardState());

        assertThat(changes.between(0, Long.MAX_VALUE).values().stream()
                        .mapToLong(entry -> entry.length)
                        .sum())
                .isEqualTo(changes.last().orElseThrow() + 1);
    }

    /** Often enough for a snapshot, though no step closes. */
    private Simulation reviseOften(Simulation stream) {
        for (int value = 2; value < 34; value++) {
            stream.send(List.of(cells.get(SERIES * 60).withValue(value))).waitSeconds(1);
        }
        return stream;
    }

    @Test
    void tooManyAmendmentsCostTheOlderSnapshotsWhichMattersOnlyOnceTheFilesAreLost() {
        Simulation stream = after(70).send(corrected(69)).waitSeconds(1).tamper(shard -> {
            // As if that amendment had taken 64 MiB more.
            StepValues changes = changesIn(shard);
            long position = changes.last().orElseThrow();
            changes.put(position + (64 << 20), changes.find(position).orElseThrow());
            changes.removeBefore(position + 1);
        });

        reviseOften(stream);

        assertThat(stream.shardState().at("snapshots").numbers()).hasSize(1);
        assertThat(changesIn(stream.shardState()).stepsBefore(Long.MAX_VALUE)).hasSizeLessThan(32);
        assertSame(stream, reviseOften(after(70).send(corrected(69)).waitSeconds(1)));
        stream.scores.clear();

        stream.loseDisks().send(corrected(50, 53)).send(steps(70, 72)).waitSeconds(1);

        assertThat(inexact(stream)).isGreaterThanOrEqualTo(3);
        assertThat(stream.scores)
                .extracting(scores -> scores.step() - data.firstStep())
                .containsExactly(70L, 71L);
    }

    @Test
    void aTaskThatStartsRemovesTheFilesOfAPanelThatWasDeletedElsewhere() throws IOException {
        Simulation stream = after(3);
        Path left = stream.files().get(0).toPath();
        stream.delete().waitSeconds(60).waitSeconds(60);
        List<File> ofTheNewPanel = stream.apply(data).send(steps(0, 3)).run().files();
        Files.createDirectories(left.getParent());
        Files.write(left, new byte[1]);

        assertThat(stream.crash().files()).hasSize(3).hasSameElementsAs(ofTheNewPanel);
        assertThat(left.getParent()).doesNotExist();
    }

    @Test
    void anAmendmentTakesNoSnapshot() {
        Simulation stream = after(70);
        byte[] checkpoints = stream.shardState().at("checkpoint").get();

        stream.send(corrected(69)).waitSeconds(1);

        assertThat(stream.forecasts).anyMatch(forecast -> forecast.revision() == 1);
        assertThat(stream.shardState().at("checkpoint").get()).isEqualTo(checkpoints);
    }

    @Test
    void onlyTheAuditWindowsFilesAndAFewSnapshotsAreKept() {
        Simulation stream = after(200);

        assertThat(stream.files()).hasSize(24 + 6);
        assertThat(stream.shardState().at("snapshots").numbers()).hasSizeBetween(2, 3);
    }
}

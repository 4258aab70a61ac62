package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.engine.Engine;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Forecast;
import faircast.core.model.Model;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModelSwitchTest {
    private static final byte[] CORRUPT = {};
    private static final byte[] THROWING = {0};

    private final Dataset data = Data.roads(4, 60);

    /** Forecasts its one weight, and fails as the two weights above are named. */
    private static final class Constant implements ModelType.Trained {
        @Override
        public String name() {
            return "constant";
        }

        @Override
        public Optional<String> obstacle(List<History> shards) {
            return Optional.empty();
        }

        @Override
        public byte[] fit(List<History> shards, long seed, Progress progress) {
            return new byte[] {60};
        }

        @Override
        public Model load(Panel panel, byte[] weights) {
            int weight = weights[0];
            return (history, out) -> {
                for (int horizon = 1; horizon <= out.horizon(); horizon++) {
                    Arrays.fill(out.at(horizon), weight * weight / weight);
                }
            };
        }
    }

    private Simulation start() {
        return new Simulation(2, new Models(ShippedModels.MODELS.blended(), new Constant(), List.of())).apply(data);
    }

    private void publish(Simulation stream, int version, byte[] weights) {
        ModelCard card = new ModelCard(
                "constant", version, 0, data.firstStep(), 0, data.panel().settings(), "test");
        stream.models.put("constant", new ModelFile(card, weights));
    }

    private Simulation sendTwenty(Simulation stream, int from) {
        return stream.send(Data.cells(data.between(data.firstStep() + from, data.firstStep() + from + 19)));
    }

    @Test
    void givenTheSameSwitchesCrashesChangeNothing() {
        Simulation calm = start();
        Simulation crashing = start();
        for (int version = 0; version < 3; version++) {
            if (version > 0) {
                publish(calm, version, new byte[] {(byte) (50 + version)});
                publish(crashing, version, new byte[] {(byte) (50 + version)});
            }
            sendTwenty(calm, 20 * version).run();
            sendTwenty(crashing.crash(), 20 * version).runWithCrashes(new Random(version));
        }
        assertThat(crashing.lines()).isEqualTo(calm.lines());
        assertThat(firstIssues(calm))
                .allMatch(forecast -> forecast.modelVersion() == (forecast.origin() - data.firstStep()) / 20);
    }

    @Test
    void aStepIsScoredAgainOnWhatItsOwnModelForecastThoughTheDiskIsLost() {
        List<Simulation> streams = List.of(start(), start());
        for (Simulation stream : streams) {
            stream.apply(Data.with(data, "audit.window=60"));
            for (int version = 0; version < 3; version++) {
                publish(stream, version + 1, new byte[] {(byte) (50 + version)});
                sendTwenty(stream, 20 * version).run();
            }
            stream.scores.clear();
        }
        List<Data.Cell> late = Stream.of(10, 21, 45)
                .map(step -> Data.cells(data).get(4 * step).withValue(1))
                .toList();

        streams.get(0).send(late).waitSeconds(1);
        streams.get(1).loseDisks().send(late).waitSeconds(1);

        assertThat(streams.get(0).scores).hasSizeGreaterThanOrEqualTo(3);
        assertThat(streams.get(1).scoreBytes())
                .containsExactlyElementsOf(streams.get(0).scoreBytes());
    }

    @Test
    void anotherVersionOrARollbackIsForecastAtOnce() {
        Simulation stream = start();
        publish(stream, 1, new byte[] {60});
        sendTwenty(stream, 0).run().forecasts.clear();

        publish(stream, 2, new byte[] {50});
        stream.waitSeconds(1).models.clear();
        stream.waitSeconds(1);

        assertThat(stream.forecasts).hasSize(8).allMatch(forecast -> forecast.origin() == data.firstStep() + 19);
        assertThat(stream.forecasts.subList(0, 4))
                .allMatch(forecast -> forecast.modelVersion() == 2 && forecast.revision() == 1);
        assertThat(stream.forecasts.subList(4, 8))
                .allMatch(forecast -> forecast.modelVersion() == 0 && forecast.revision() == 2);
    }

    @Test
    void aFirstTrainedMemberIsForecastWithAtOnceAndLaterStepsDoNotShowIt() {
        Simulation stream = sendTwenty(start(), 0).run();
        publish(stream, 1, new byte[] {60});
        sendTwenty(stream.waitSeconds(1), 20).run();

        List<Forecast> withoutReissue = new ArrayList<>();
        Models registry = stream.process.models();
        try (Engine engine = Engine.start(data.panel(), data.catalog(), registry)) {
            data.frames()
                    .subList(0, 20)
                    .forEach(frame -> withoutReissue.addAll(engine.step(frame).forecasts()));
            engine.useMember(registry.load(data.panel(), stream.models.get("constant")));
            data.frames()
                    .subList(20, 40)
                    .forEach(frame -> withoutReissue.addAll(engine.step(frame).forecasts()));
        }

        assertThat(stream.forecasts.subList(80, 84))
                .allMatch(
                        forecast -> forecast.revision() == 1 && forecast.model().equals("auto+constant"));
        assertThat(firstIssues(stream))
                .usingRecursiveFieldByFieldElementComparator()
                .isEqualTo(withoutReissue);
    }

    @Test
    void aNamedModelsFirstForecastIsNotCalibratedAsItsStandInsWere() {
        Dataset named = Data.with(data, "model=constant");
        Simulation stream = start().apply(named).send(Data.cells(data)).run();
        stream.forecasts.clear();

        stream.models.put(
                "constant",
                new ModelFile(
                        new ModelCard(
                                "constant",
                                1,
                                0,
                                data.firstStep(),
                                0,
                                named.panel().settings(),
                                "test"),
                        new byte[] {60}));

        assertThat(stream.waitSeconds(1).forecasts)
                .hasSize(4)
                .allSatisfy(forecast -> assertThat(forecast.quantiles()).containsOnly(60f));
    }

    private static List<Forecast> firstIssues(Simulation stream) {
        return stream.forecasts.stream()
                .filter(forecast -> forecast.revision() == 0)
                .toList();
    }

    @Test
    void twoTrainedMembersAreSwitchedEachByItselfAndCrashesChangeNothing() {
        Dataset both = Data.with(data, "auto.members=[last-value, holt, graph, tft]", "training.budget=5");
        Simulation calm = Simulation.of(2, both);
        Simulation crashing = Simulation.of(2, both);
        List<List<ModelFile>> published = List.of(
                List.of(), List.of(fitted(both, "graph", 1), fitted(both, "tft", 1)), List.of(fitted(both, "tft", 2)));

        for (int part = 0; part < 3; part++) {
            for (ModelFile file : published.get(part)) {
                calm.models.put(file.card().model(), file);
                crashing.models.put(file.card().model(), file);
            }
            sendTwenty(calm, 20 * part).run();
            sendTwenty(crashing.crash(), 20 * part).runWithCrashes(new Random(part));
        }

        assertThat(crashing.lines()).isEqualTo(calm.lines());
        assertThat(firstIssues(calm).subList(80, 240))
                .extracting(Forecast::model)
                .containsOnly("auto+graph+tft");
        assertThat(crashing.statuses).isEqualTo(calm.statuses);
        assertThat(calm.statuses.values())
                .singleElement()
                .satisfies(status -> assertThat(status.weights().members())
                        .extracting(member -> member.name() + member.version())
                        .containsExactly("last-value0", "holt0", "graph1", "tft2"));
    }

    private static ModelFile fitted(Dataset data, String model, int version) {
        History history = KeptHistory.whole(data).firstSteps(20);
        ModelType.Trained type =
                (ModelType.Trained) ShippedModels.MODELS.named(model).orElseThrow();
        ModelCard card = new ModelCard(
                model, version, 0, history.origin(), version, data.panel().settings(), "test");
        return new ModelFile(card, type.fit(List.of(history), version, Progress.SILENT));
    }

    @Test
    void aModelThatIsCorruptThrowsOrIsWithdrawnLeavesTheSimpleOnesServing() {
        for (byte[] weights : Arrays.asList(CORRUPT, THROWING, null)) {
            Simulation stream = start();
            publish(stream, 1, new byte[] {60});
            sendTwenty(stream, 0).run().forecasts.clear();
            stream.models.clear();
            if (weights != null) {
                publish(stream, 2, weights);
            }
            sendTwenty(sendTwenty(stream, 20).run().crash(), 40).run();
            assertThat(firstIssues(stream))
                    .hasSize(160)
                    .extracting(Forecast::model)
                    .containsOnly("auto");
            assertThat(stream.meters.get("faircast.model.failures").counter().count() > 0)
                    .isEqualTo(weights != null);
        }
    }
}

package faircast.console;

import faircast.core.Progress;
import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.model.Forecast;
import faircast.core.model.GroupCorrection;
import faircast.core.model.Learned;
import faircast.core.model.LearnedEdge;
import faircast.core.model.MemberWeights;
import faircast.core.model.Model;
import faircast.core.model.ModelCard;
import faircast.core.model.ModelFile;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.training.Decision;
import faircast.fairness.MemoryStore;
import faircast.fairness.Severity;
import faircast.fairness.alerts.Alert;
import faircast.fairness.scores.StepScores;
import faircast.fairness.windows.PanelAudit;
import faircast.kafka.archive.ArchiveCodec;
import faircast.kafka.audit.ReportCodec;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.FrameKey;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.RejectCodec;
import faircast.kafka.wire.RejectReason;
import faircast.kafka.wire.StatusCodec;
import faircast.kafka.wire.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A daily panel of running totals, with a record on every topic. Town {@code i} adds {@code i} a day and is forecast to
 * add {@code 2 i}. Errors in the east are three times those in the west.
 */
final class Towns {
    static final String MARKUP = "=<img src=x onerror=alert(1)>/\"a,b\"&c=%";
    static final String EAST = "<b>east</b>";
    static final int COUNT = 24;
    static final Panel PANEL = Panel.of(
            "name=towns",
            "step=1d",
            "horizon=2",
            "quantiles=[0.1, 0.5, 0.9]",
            "values.cumulative=true",
            "groups.by=side",
            "groups.reference=west",
            "groupings.half.by=half",
            "correct-groups=true",
            "hierarchy.by=side",
            "audit.window=4",
            "audit.every=2");
    static final long LAST_STEP =
            PANEL.grid().stepOf(Instant.parse("2024-03-10T00:00:00Z").toEpochMilli());

    /** In ascending order, which puts the markup first. */
    static final List<String> IDS = IntStream.range(0, COUNT)
            .mapToObj(i -> i == 0 ? MARKUP : "town-%02d".formatted(i))
            .toList();

    private static final int DAYS = 10;

    private Towns() {}

    static DefinedPanel publish(ConsoleFixture fixture) {
        DefinedPanel defined = fixture.editor.apply(PANEL, catalog());
        FrameCodec frames = new FrameCodec(fixture.cluster.wire());
        for (int day = 1; day <= DAYS; day++) {
            int days = day;
            double[] totals =
                    IntStream.range(0, COUNT).mapToDouble(i -> i * days).toArray();
            fixture.send(
                    Topic.FRAMES, frames.encode(defined.id(), "0", new Frame(LAST_STEP - DAYS + day, IDS, totals)));
        }
        forecast(fixture, defined, LAST_STEP, 2);
        archive(fixture, defined, LAST_STEP - 4, 3);
        archive(fixture, defined, LAST_STEP - 3, 4);
        archive(fixture, defined, LAST_STEP, 2);
        audit(fixture, defined);
        train(fixture, defined);
        weigh(fixture, defined);
        fixture.send(
                defined.id(),
                ConsoleFixture.alert(Alert.Kind.ERROR_PARITY, "error-parity/gap/" + EAST, EAST, Alert.Status.FIRING),
                ConsoleFixture.alert(
                        Alert.Kind.ERROR_PARITY, "error-parity/gap/half=north", "half=north", Alert.Status.RESOLVED),
                new Alert(
                        "towns",
                        "threshold/low/" + MARKUP,
                        Alert.Kind.THRESHOLD,
                        Alert.Status.FIRING,
                        Severity.CRITICAL,
                        Optional.of(MARKUP),
                        Optional.of(EAST),
                        0,
                        0,
                        "Series " + MARKUP + " is low.",
                        new TreeMap<>(Map.of("probability", 0.9))));
        BadRecordException problem = new BadRecordException(RejectReason.UNREADABLE, "the value is not JSON or Avro");
        byte[] value = MARKUP.getBytes(StandardCharsets.UTF_8);
        fixture.send(
                Topic.REJECTS,
                List.of(new RejectCodec(fixture.cluster.wire()).encode(problem, null, value, Instant.now())));
        return defined;
    }

    static void forecast(ConsoleFixture fixture, DefinedPanel defined, long origin, float factor) {
        fixture.send(Topic.FORECASTS, issued(fixture, defined, origin, factor));
    }

    private static void archive(ConsoleFixture fixture, DefinedPanel defined, long origin, float factor) {
        FrameKey step = new FrameKey(defined.id(), "0", origin);
        fixture.send(
                Topic.ARCHIVE,
                new ArchiveCodec(fixture.cluster.wire()).encode(step, issued(fixture, defined, origin, factor)));
    }

    private static List<Keyed> issued(ConsoleFixture fixture, DefinedPanel defined, long origin, float factor) {
        List<Forecast> forecasts = IntStream.range(0, COUNT)
                .mapToObj(i -> new Forecast(
                        IDS.get(i),
                        origin,
                        "auto",
                        0,
                        0,
                        3,
                        new float[] {0, i, 99, 0, factor * i, 99},
                        List.of(),
                        new float[] {i + 0.5f, factor * i + 0.5f}))
                .toList();
        return new ForecastCodec(fixture.cluster.wire()).encode(defined.id(), PANEL, forecasts);
    }

    /** The console never runs a model. The test's files hold the id of every series' neighbour. */
    private record Linking(String name) implements ModelType.Refitted {
        @Override
        public Learned learned(byte[] weights) {
            String neighbour = new String(weights, StandardCharsets.UTF_8);
            return new Learned(
                    IDS.stream().map(id -> new LearnedEdge(id, neighbour, 0.75)).toList(), List.of(), List.of());
        }

        @Override
        public Model create(Panel panel) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Optional<String> obstacle(List<History> shards) {
            throw new UnsupportedOperationException();
        }

        @Override
        public byte[] fit(List<History> shards, long seed, Progress progress) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Model load(Panel panel, byte[] weights) {
            throw new UnsupportedOperationException();
        }
    }

    static Models models() {
        return new Models(List.of(new Linking("last-value")), new Linking("graph"), List.of());
    }

    /** Two shards, of which the second has three times the series and gives graph the whole weight. */
    private static void weigh(ConsoleFixture fixture, DefinedPanel defined) {
        StatusCodec codec = new StatusCodec(fixture.cluster.wire());
        MemberWeights small = new MemberWeights(
                6,
                List.of(1, 2),
                List.of(
                        new MemberWeights.Member("last-value", 0, List.of(0.5, 1.0)),
                        new MemberWeights.Member("graph", 1, List.of(0.5, 0.0))));
        MemberWeights large =
                new MemberWeights(18, List.of(1, 2), List.of(new MemberWeights.Member("graph", 1, List.of(1.0, 1.0))));
        fixture.send(
                Topic.STATUS,
                List.of(
                        codec.encode(new StatusCodec.Status(
                                defined.id(),
                                "0",
                                LAST_STEP,
                                small,
                                List.of(new StatusCodec.Mark(IDS.get(5), LAST_STEP - 1, "900 is a spike")),
                                List.of(new GroupCorrection("groups", EAST, 3, 0.5, 2, 0, 0.04, false)))),
                        codec.encode(new StatusCodec.Status(
                                defined.id(),
                                "1",
                                LAST_STEP,
                                large,
                                List.of(),
                                List.of(
                                        new GroupCorrection("groups", EAST, 9, 0.1, 1, 0, 0, true),
                                        new GroupCorrection("half", "north", 12, 0, 1, 0.25, -0.02, true))))));
    }

    private static Catalog catalog() {
        return Catalog.of(IntStream.range(0, COUNT)
                .mapToObj(i -> new Catalog.Entry(
                        IDS.get(i),
                        Map.of(
                                "side",
                                i % 2 == 0 ? EAST : "west",
                                "half",
                                i < COUNT / 2 ? "north" : "south",
                                "name",
                                i == 7 ? "Little Snoring" : "Town",
                                "lat",
                                "30." + i % 5,
                                "lon",
                                "-40." + i / 5),
                        List.of(IDS.get((i + 1) % COUNT))))
                .toList());
    }

    private static void audit(ConsoleFixture fixture, DefinedPanel defined) {
        ReportCodec codec = new ReportCodec(fixture.cluster.wire());
        List<Keyed> reports = new ArrayList<>();
        PanelAudit audit = new PanelAudit(
                PANEL,
                defined.catalog(),
                Set.of("0"),
                new MemoryStore(),
                report -> reports.add(codec.encode(defined.id(), PANEL, report)),
                unused -> {});
        double[] errors =
                IntStream.range(0, COUNT).mapToDouble(i -> i % 2 == 0 ? 3 : 1).toArray();
        Due zeros = new Due(1, new float[3 * COUNT], new float[COUNT]);
        for (long step = LAST_STEP - DAYS + 1; step <= LAST_STEP; step++) {
            audit.add(StepScores.of(PANEL, "0", new Outcomes(step, IDS, errors, PANEL.levels(), List.of(zeros))), 0);
            audit.advanceWhile(() -> true);
        }
        fixture.send(Topic.FAIRNESS, reports);
    }

    private static void train(ConsoleFixture fixture, DefinedPanel defined) {
        ModelCard card = new ModelCard("graph", 1, LAST_STEP - DAYS, LAST_STEP - 3, 0, PANEL.settings(), "test");
        Decision.Losses losses = new Decision.Losses(EAST, COUNT, 1, 2, true);
        Decision.Trial trial = new Decision.Trial("last-value", 0, 1, losses, List.of(losses));
        try (PublishedModels models = PublishedModels.follow(fixture.cluster)) {
            models.edit(ModelId.main(defined.id()), edit -> {
                edit.record(
                        new Decision(
                                LAST_STEP - 3,
                                "graph",
                                1,
                                Decision.Trigger.FIRST,
                                Decision.Verdict.PASSED,
                                "It halves the loss.",
                                Optional.of(trial)),
                        defined.version());
                edit.publish(
                        new ModelFile(card, IDS.get(3).getBytes(StandardCharsets.UTF_8)),
                        ModelVersions.Chooser.TRAINER);
            });
            // A member of a user's own, which the console's registry lacks.
            ModelCard own = new ModelCard("drift", 1, LAST_STEP - DAYS, LAST_STEP - 2, 0, PANEL.settings(), "test");
            models.edit(
                    ModelId.of(defined, "drift"),
                    edit -> edit.publish(new ModelFile(own, new byte[1]), ModelVersions.Chooser.PUBLISH));
        }
    }
}

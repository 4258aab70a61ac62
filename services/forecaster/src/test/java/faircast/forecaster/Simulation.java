package faircast.forecaster;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.Nowcast;
import faircast.ProgressRecord;
import faircast.Reject;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.model.ModelFile;
import faircast.core.model.Models;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.scores.StepScores;
import faircast.forecaster.ingest.IngestTask;
import faircast.forecaster.panels.Definitions;
import faircast.forecaster.panels.Published;
import faircast.forecaster.runtime.BackgroundJobs;
import faircast.forecaster.runtime.Codecs;
import faircast.forecaster.runtime.IdleClock;
import faircast.forecaster.runtime.Meters;
import faircast.forecaster.runtime.OwnedPartitions;
import faircast.forecaster.runtime.ProcessContext;
import faircast.forecaster.runtime.Sink;
import faircast.forecaster.shard.ShardTask;
import faircast.forecaster.store.StorePath;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.PanelModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.registry.SchemaRegistry;
import faircast.kafka.wire.Chunks;
import faircast.kafka.wire.FrameCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.PublishedForecast;
import faircast.kafka.wire.StatusCodec;
import faircast.kafka.wire.Wire;
import faircast.models.ShippedModels;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.kafka.streams.processor.api.Record;

/** The forecaster's tasks with no broker, on a clock that moves only when told to. */
final class Simulation implements Published, SchemaRegistry {
    private static final int MAX_RECORD = 1_000_000;

    final List<Forecast> forecasts = new ArrayList<>();

    /** What compaction would leave on the forecasts topic. */
    final Set<String> forecastKeys = new HashSet<>();

    /** The same of the nowcasts topic. */
    final Map<String, Nowcast> nowcasts = new TreeMap<>();

    final List<StepScores> scores = new ArrayList<>();
    final List<Reject> rejects = new ArrayList<>();
    final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    /** The files that are chosen to serve the panel, by their model. */
    final Map<String, ModelFile> models = new HashMap<>();

    final Map<String, StatusCodec.Status> statuses = new HashMap<>();
    final Map<String, ProgressRecord> progress = new HashMap<>();
    /** What compaction would leave on the archive topic. */
    final Map<String, byte[]> archive = new TreeMap<>();

    final List<PublishedForecast> published = new ArrayList<>();
    ProcessContext process;
    boolean isRegistryDown;
    Executor background = Runnable::run;
    final Map<UUID, Schema> guids = new HashMap<>();

    private final Map<String, byte[]> frames = new TreeMap<>();
    private final Map<String, DefinedPanel> panels = new HashMap<>();
    private final List<Schema> schemas = new ArrayList<>();
    private final List<SimulatedTask> ingests = new ArrayList<>();
    private final List<SimulatedTask> steps = new ArrayList<>();
    private long now = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
    private Panel panel;

    Simulation(int partitions, Models types) {
        process = process(partitions, types);
        for (int partition = 0; partition < partitions; partition++) {
            ingests.add(new SimulatedTask(partition, task -> new IngestTask(task, process)));
            steps.add(new SimulatedTask(partition, task -> new ShardTask(task, process)));
        }
    }

    private ProcessContext process(int partitions, Models types) {
        return new ProcessContext(
                Codecs.of(new Wire(this, ""), topic -> true),
                this,
                new Definitions(this, types),
                types,
                () -> now,
                new IdleClock(),
                new BackgroundJobs(job -> background.execute(job)),
                new Meters(meters),
                new OwnedPartitions(),
                partitions);
    }

    static Simulation of(int partitions, Dataset data) {
        return new Simulation(partitions, ShippedModels.MODELS).apply(data);
    }

    static Simulation of(String... settings) {
        return new Simulation(1, ShippedModels.MODELS).apply(Panel.of(settings), Catalog.EMPTY);
    }

    Simulation apply(Dataset data) {
        return apply(data.panel(), data.catalog());
    }

    /** Creates or changes a panel, which is then the one that cells are sent to. */
    Simulation apply(Panel next, Catalog catalog) {
        panel = next;
        DefinedPanel before = panels.get(next.name());
        PanelId id = before == null ? new PanelId(next.name(), now++) : before.id();
        panels.put(next.name(), new DefinedPanel(id, before == null ? 1 : before.version() + 1, next, catalog));
        return this;
    }

    Simulation delete() {
        panels.remove(panel.name());
        return this;
    }

    /** Each series keeps to the partition of its position. */
    Simulation send(List<Data.Cell> cells) {
        for (Data.Cell cell : cells) {
            Keyed record = cell.encode(panel, process.codecs().observations());
            ingests.get(cell.position() % ingests.size()).add(record.keyBytes(), record.value());
        }
        return this;
    }

    Simulation send(byte[] value) {
        ingests.get(0).add("key".getBytes(StandardCharsets.UTF_8), value);
        return this;
    }

    Simulation send(HeaderFramed record) {
        ingests.get(0).add(new Record<>(record.bare().keyBytes(), record.bare().value(), 0, record.headers()));
        return this;
    }

    Simulation send(String series, String time, Object value) {
        String json = "{\"panel\":\"%s\",\"series\":\"%s\",\"time\":\"%s\",\"value\":%s}";
        return send(json.formatted(panel.name(), series, time, value).getBytes(StandardCharsets.UTF_8));
    }

    /** Works until there is nothing to do. */
    Simulation run() {
        do {
            for (SimulatedTask task : tasks()) {
                task.tick();
                task.process(Integer.MAX_VALUE);
                task.commit(this::deliver);
            }
        } while (tasks().stream().anyMatch(SimulatedTask::isBusy));
        return this;
    }

    /** The same, with the tasks taking uneven turns and crashing at random. */
    Simulation runWithCrashes(Random random) {
        while (tasks().stream().anyMatch(SimulatedTask::isBusy)) {
            SimulatedTask task = tasks().get(random.nextInt(tasks().size()));
            task.process(random.nextInt(ingests.contains(task) ? 40 : 4));
            task.tick();
            switch (random.nextInt(5)) {
                case 0 -> task.crash();
                case 1, 2 -> task.commit(this::deliver);
                default -> {}
            }
        }
        return run();
    }

    /** Starts every task again in a process that has another registry. */
    Simulation restartedWith(Models types) {
        process = process(ingests.size(), types);
        return crash();
    }

    Simulation crash() {
        tasks().forEach(SimulatedTask::crash);
        return this;
    }

    Simulation loseDisks() {
        tasks().forEach(SimulatedTask::loseDisk);
        return this;
    }

    /** What the tasks keep beside their stores. */
    List<File> files() {
        return tasks().stream().flatMap(task -> task.files().stream()).toList();
    }

    /** Reads all input, then lets time pass. */
    Simulation waitSeconds(int seconds) {
        run();
        now += seconds * 1_000L;
        process.idleClock().advance(seconds * 1_000L);
        return run();
    }

    Instant now() {
        return Instant.ofEpochMilli(now);
    }

    List<String> lines() {
        return Data.lines(forecasts);
    }

    /** For comparing scores exactly. */
    List<byte[]> scoreBytes() {
        return scores.stream().map(StepScores::toBytes).toList();
    }

    List<String> reasons() {
        return rejects.stream().map(Reject::getReason).toList();
    }

    /** What compaction would leave on the frames topic. */
    List<Frame> frames() {
        Chunks chunks = new Chunks();
        return frames.values().stream()
                .flatMap(value -> chunks.add(process.codecs().frames().decode(value)).stream())
                .map(FrameCodec::fromBytes)
                .toList();
    }

    /** The stored state of the panel's only shard, in a simulation with one partition. */
    StorePath shardState() {
        return shardIn(steps.get(0).store());
    }

    /** Changes that state while the task is down. */
    Simulation tamper(Consumer<StorePath> change) {
        steps.get(0).tamper(store -> change.accept(shardIn(store)));
        return this;
    }

    /** Where a shard's state has its newest snapshot. */
    static StorePath snapshotIn(StorePath shard) {
        return shard.at("snapshots").at(Collections.max(shard.at("snapshots").numbers()));
    }

    private StorePath shardIn(StorePath store) {
        PanelId id = panels.get(panel.name()).id();
        StorePath shards = store.at("panels").at(id.name()).at(id.generation()).at("shards");
        return shards.at(shards.names().get(0));
    }

    long storedBytes() {
        return tasks().stream().mapToLong(SimulatedTask::storedBytes).sum();
    }

    private List<SimulatedTask> tasks() {
        return Stream.concat(ingests.stream(), steps.stream()).toList();
    }

    private void deliver(String sink, Record<? extends byte[], ? extends byte[]> record) {
        byte[] value = record.value();
        assertThat(value == null ? 0 : value.length).isLessThan(MAX_RECORD);
        switch (Stream.of(Sink.values())
                .filter(one -> one.node().equals(sink))
                .findFirst()
                .orElseThrow()) {
            case ROUTED ->
                steps.get(Math.floorMod(Arrays.hashCode(record.key()), steps.size()))
                        .add(record.key(), value);
            case FORECASTS -> {
                String key = new String(record.key(), StandardCharsets.UTF_8);
                if (value == null) {
                    forecastKeys.remove(key);
                } else {
                    forecastKeys.add(key);
                    published.add(process.codecs().forecasts().decode(value));
                    forecasts.add(published.get(published.size() - 1).forecast());
                }
            }
            case NOWCASTS ->
                nowcasts.compute(
                        new String(record.key(), StandardCharsets.UTF_8),
                        (key, before) -> value == null
                                ? null
                                : process.codecs().nowcasts().orElseThrow().decode(value));
            case SCORES -> scores.add(process.codecs().scores().decode(value).scores());
            case FRAMES -> frames.compute(new String(record.key(), StandardCharsets.UTF_8), (key, before) -> value);
            case ARCHIVE -> archive.compute(new String(record.key(), StandardCharsets.UTF_8), (key, before) -> value);
            case STATUS ->
                statuses.compute(
                        new String(record.key(), StandardCharsets.UTF_8),
                        (key, before) -> value == null
                                ? null
                                : process.codecs().status().orElseThrow().decode(value));
            case INGEST_PROGRESS, SHARD_PROGRESS ->
                progress.compute(
                        new String(record.key(), StandardCharsets.UTF_8),
                        (key, before) -> value == null
                                ? null
                                : process.codecs().progress().orElseThrow().decode(value));
            default -> rejects.add(process.codecs().rejects().decode(value));
        }
    }

    @Override
    public Optional<DefinedPanel> panel(String name) {
        return Optional.ofNullable(panels.get(name));
    }

    @Override
    public Optional<String> problem(String name) {
        return Optional.empty();
    }

    @Override
    public PanelModels models(PanelId id) {
        Map<ModelId, ModelFile> chosen = new HashMap<>();
        models.forEach((name, file) -> chosen.put(ModelId.of(panels.get(id.name()), name), file));
        return new PanelModels(Map.of(), chosen);
    }

    @Override
    public void catchUp() {}

    @Override
    public int idOf(String subject, Schema schema) {
        schemas.add(schema);
        return schemas.size() - 1;
    }

    @Override
    public Optional<Schema> schemaOf(int id) {
        requireRegistry();
        return id >= 0 && id < schemas.size() ? Optional.of(schemas.get(id)) : Optional.empty();
    }

    @Override
    public Optional<Schema> schemaOfGuid(UUID guid) {
        requireRegistry();
        return Optional.ofNullable(guids.get(guid));
    }

    private void requireRegistry() {
        if (isRegistryDown) {
            throw new RegistryUnavailableException("the registry is down", null);
        }
    }
}

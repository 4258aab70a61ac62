package faircast.forecaster.shard;

import faircast.core.state.UnreadableStateException;
import faircast.forecaster.ingest.RejectWriter;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.Codecs;
import faircast.forecaster.runtime.ProcessContext;
import faircast.forecaster.runtime.Sink;
import faircast.forecaster.runtime.TaskContext;
import faircast.forecaster.store.Attachments;
import faircast.forecaster.store.StepFiles;
import faircast.forecaster.store.StepValues;
import faircast.forecaster.store.StorePath;
import faircast.forecaster.store.StoredQueue;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Wires together the parts of each shard on one task. */
final class ShardFactory {
    private static final Logger LOG = LoggerFactory.getLogger(ShardFactory.class);

    private final TaskContext task;
    private final ProcessContext process;
    private final Codecs codecs;
    private final RejectWriter rejects;
    private final Outbox outbox;
    private final Path scoredRoot;

    ShardFactory(TaskContext task, ProcessContext process, RejectWriter rejects, Outbox outbox) {
        this.task = task;
        this.process = process;
        this.codecs = process.codecs();
        this.rejects = rejects;
        this.outbox = outbox;
        this.scoredRoot = task.directory().resolve("scored");
    }

    /** A shard as the store has it, or a new one. It is absent, and that is logged, if its state cannot be read. */
    Optional<Shard> open(ShardId id, StorePath path, Attachments attachments, Definition definition) {
        try {
            return Optional.of(shard(id, path, attachments, definition));
        } catch (UnreadableStateException e) {
            LOG.error("The observations of {} wait, and its state is left as it is, because {}", id, e.getMessage());
            process.meters().failures.increment();
            return Optional.empty();
        }
    }

    private Shard shard(ShardId id, StorePath path, Attachments attachments, Definition definition) {
        ShardClocks clocks = new ShardClocks(id.panel().name(), process.wallClock(), process.idleClock());
        StoredIntake intake = new StoredIntake(path, definition.panel(), process.sourceCount(), clocks);
        return new Shard(
                id,
                inbox(path),
                intake,
                runner(id, path, attachments, definition, clocks),
                rejects,
                progress(id),
                task.budget(),
                process.meters());
    }

    /** Where a shard's batches wait for it. */
    static StoredQueue inbox(StorePath path) {
        return new StoredQueue(path.at("inbox"));
    }

    private EngineRunner runner(
            ShardId id, StorePath path, Attachments attachments, Definition definition, ShardClocks clocks) {
        StoredFrames frames = frames(id, path);
        EngineStore store = new EngineStore(id, path, attachments, frames, task.budget(), definition);
        return new EngineRunner(
                id,
                frames,
                store,
                new Recovery(id, store, process.models(), process.background(), process.wallClock(), process.meters()),
                new ModelSwitch(store, process.published(), process.models(), process.background(), process.meters()),
                scoring(id, path, store),
                publisher(id),
                new Withholding(path.at("withheld"), clocks),
                archive(id, path),
                outbox,
                process.meters());
    }

    private Scoring scoring(ShardId id, StorePath path, EngineStore store) {
        ScoredForecasts scored = new ScoredForecasts(path, new StepFiles(scoredDirectory(id)));
        ForecastReplay replay = new ForecastReplay(
                id, scored, store, process.models(), process.background(), process.wallClock(), process.meters());
        return new Scoring(id, scored, replay, path.at("amended"), codecs.scores(), task.output(Sink.SCORES));
    }

    /** A shard's name may be any text, so its directory is named by a digest. */
    private Path scoredDirectory(ShardId id) {
        byte[] name = (id.panel().keyPrefix() + id.name()).getBytes(StandardCharsets.UTF_8);
        return scoredRoot.resolve(Attachments.Attachment.of(name).key());
    }

    /** Removes the files of all other shards, such as those that were erased while another instance had the task. */
    void keepFilesOf(List<ShardId> shards) {
        Set<Path> used = shards.stream().map(this::scoredDirectory).collect(Collectors.toSet());
        Stream.of(Objects.requireNonNullElse(scoredRoot.toFile().listFiles(), new File[0]))
                .map(File::toPath)
                .filter(directory -> !used.contains(directory))
                .forEach(directory -> new StepFiles(directory).clear());
    }

    /** Removes a shard of a deleted panel from the store, and from the topics that hold its state. */
    void erase(ShardId id, StorePath path) {
        outbox.flush();
        frames(id, path).withdraw(Long.MIN_VALUE, Long.MAX_VALUE);
        new StepFiles(scoredDirectory(id)).clear();
        publisher(id).removeStatus();
        progress(id).remove();
        archive(id, path).removeAll();
        path.clear();
    }

    private StoredFrames frames(ShardId id, StorePath path) {
        return new StoredFrames(id, new StepValues(path.at("frames")), codecs.frames(), task.output(Sink.FRAMES));
    }

    private ArchiveWriter archive(ShardId id, StorePath path) {
        return new ArchiveWriter(id, path.at("archive"), codecs.archive(), task.output(Sink.ARCHIVE));
    }

    private ProgressPublisher progress(ShardId id) {
        return new ProgressPublisher(id, codecs.progress(), task.output(Sink.SHARD_PROGRESS), process.wallClock());
    }

    private ForecastPublisher publisher(ShardId id) {
        return new ForecastPublisher(id, codecs, task::output, process.meters());
    }
}

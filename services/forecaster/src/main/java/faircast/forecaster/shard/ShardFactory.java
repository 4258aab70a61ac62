package faircast.forecaster.shard;

import faircast.forecaster.ingest.RejectWriter;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.Codecs;
import faircast.forecaster.runtime.ProcessContext;
import faircast.forecaster.runtime.Sink;
import faircast.forecaster.runtime.TaskContext;
import faircast.forecaster.store.Attachments;
import faircast.forecaster.store.StepValues;
import faircast.forecaster.store.StorePath;
import faircast.forecaster.store.StoredQueue;

/** Wires together the parts of each shard on one task. */
final class ShardFactory {
    private final TaskContext task;
    private final ProcessContext process;
    private final Codecs codecs;
    private final RejectWriter rejects;

    ShardFactory(TaskContext task, ProcessContext process, RejectWriter rejects) {
        this.task = task;
        this.process = process;
        this.codecs = process.codecs();
        this.rejects = rejects;
    }

    /** A shard as the store has it; a new one if the store has nothing. */
    Shard open(ShardId id, StorePath path, Attachments attachments, Definition definition) {
        ShardClocks clocks = new ShardClocks(process.wallClock(), process.idleClock());
        StoredIntake intake = new StoredIntake(path, definition.panel(), process.sourceCount(), clocks);
        return new Shard(
                id,
                new StoredQueue(path.at("inbox")),
                intake,
                runner(id, path, attachments, definition),
                rejects,
                task.budget(),
                process.meters());
    }

    private EngineRunner runner(ShardId id, StorePath path, Attachments attachments, Definition definition) {
        StoredFrames frames = frames(id, path);
        EngineStore store = new EngineStore(id, path, attachments, frames, task.budget(), definition);
        return new EngineRunner(
                id,
                frames,
                store,
                new Recovery(id, store, process.models(), process.background(), process.wallClock(), process.meters()),
                new ModelSwitch(store, process.published(), process.models(), process.background(), process.meters()),
                new Scoring(id, new StepValues(path.at("dues")), codecs.scores(), task.output(Sink.SCORES)),
                publisher(id),
                process.meters());
    }

    /** Removes a shard of a deleted panel from the store, and from the topics that hold its state. */
    void erase(ShardId id, StorePath path) {
        frames(id, path).removeBefore(Long.MAX_VALUE);
        publisher(id).removeStatus();
        path.clear();
    }

    private StoredFrames frames(ShardId id, StorePath path) {
        return new StoredFrames(id, new StepValues(path.at("frames")), codecs.frames(), task.output(Sink.FRAMES));
    }

    private ForecastPublisher publisher(ShardId id) {
        return new ForecastPublisher(
                id, codecs, task.output(Sink.FORECASTS), task.output(Sink.STATUS), process.meters());
    }
}

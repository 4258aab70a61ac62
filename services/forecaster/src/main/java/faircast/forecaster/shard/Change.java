package faircast.forecaster.shard;

import faircast.core.engine.Amended;
import faircast.core.engine.Engine;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.model.Forecast;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.core.state.UnreadableStateException;
import faircast.kafka.wire.FrameCodec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an engine was given between two steps, besides settings and models.
 *
 * @param afterStep the engine's origin at the time
 */
record Change(Kind kind, long afterStep, List<Frame> frames) {
    /** About as far back as a model goes to learn an amended series again. */
    private static final int RELEARNED_STEPS = 2_048;

    /** A kind is stored by its name. */
    enum Kind {
        /** The engine was given nothing, and only the stored frames changed. */
        NONE,
        READINGS,
        COVARIATES,
        AHEAD,
        REISSUE
    }

    static Change of(Kind kind, Engine engine, List<Frame> frames) {
        History history = engine.history();
        return new Change(kind, history.length() == 0 ? Checkpoint.START : history.origin(), frames);
    }

    Amended applyTo(Engine engine) {
        return switch (kind) {
            case NONE -> reissued(List.of());
            case READINGS -> engine.amend(frames);
            case COVARIATES -> engine.amendCovariates(frames);
            case AHEAD -> {
                engine.knowAhead(frames);
                yield reissued(engine.reissueChanged());
            }
            case REISSUE -> reissued(engine.reissueAll());
        };
    }

    private static Amended reissued(List<Forecast> forecasts) {
        return new Amended(List.of(), List.of(), forecasts);
    }

    /** Roughly how many values it has the models learn again. */
    long relearnedValues(History history) {
        long series = kind == Kind.READINGS || kind == Kind.COVARIATES
                ? frames.stream()
                        .flatMap(frame -> frame.series().stream())
                        .distinct()
                        .count()
                : 0;
        return series * Math.min(RELEARNED_STEPS, history.length());
    }

    void save(StateWriter out) {
        out.writeText(kind.name());
        out.writeLong(afterStep);
        out.writeInt(frames.size());
        frames.forEach(frame -> out.writeBytes(FrameCodec.toBytes(frame)));
    }

    static Change restore(StateReader in) {
        String name = in.readText();
        Kind kind = Stream.of(Kind.values())
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new UnreadableStateException("a change to the engine is damaged: it has no known kind"));
        long afterStep = in.readLong();
        List<Frame> frames = new ArrayList<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            frames.add(FrameCodec.fromBytes(in.readBytes()));
        }
        return new Change(kind, afterStep, frames);
    }
}

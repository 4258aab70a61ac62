package faircast.models.torch;

import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The one way into DJL. No other class starts the engine, so none can run it before it is configured. */
public final class Torch {
    static {
        // Left alone, DJL reports to a cloud metadata address and may download natives.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        System.setProperty("ai.djl.pytorch.num_interop_threads", "1");
        System.setProperty("ai.djl.pytorch.num_threads", "1");
    }

    /** A class of its own, so that the properties above are set even where DJL cannot be loaded. */
    private static final class EngineHolder {
        /** With one thread, results repeat exactly, and a busy machine does not slow a step many times over. */
        static final ThreadLocal<Engine> ENGINE = ThreadLocal.withInitial(() -> {
            Engine engine = Engine.getEngine("PyTorch");
            JniUtils.setNumThreads(1);
            // DJL switches gradients off only on the thread that starts it. With them on, an LSTM rounds differently.
            JniUtils.setGradMode(false);
            return engine;
        });
    }

    private Torch() {}

    /** The owner of some native arrays. Closing it frees them. */
    public static NDManager newManager() {
        return engine().newBaseManager();
    }

    /** Why libtorch cannot run here, if it cannot. */
    public static Optional<String> obstacle() {
        try {
            engine();
            return Optional.empty();
        } catch (RuntimeException | LinkageError e) {
            return Optional.of("libtorch cannot be loaded on " + System.getProperty("os.name") + " "
                    + System.getProperty("os.arch") + " (" + reasonFor(e) + ")");
        }
    }

    /** Without natives for this machine, DJL reports only that its download failed. */
    private static String reasonFor(Throwable failure) {
        boolean wantedToDownload = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> String.valueOf(cause.getMessage()).startsWith("Offline mode"));
        return wantedToDownload
                ? "this build has none for that platform; docs/deployment.md lists the archives"
                : failure.toString();
    }

    static Engine engine() {
        return EngineHolder.ENGINE.get();
    }
}

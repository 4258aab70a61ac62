package faircast.benchmarks.stage;

import java.nio.file.Path;

/** The checkout that the benchmarks were built in. */
public final class Checkout {
    private Checkout() {}

    /** {@code benchmarks/run} names it. Otherwise it is the current folder. */
    public static Path root() {
        return Path.of(System.getProperty("faircast.checkout", "")).toAbsolutePath();
    }

    /** The argument that gives Java the options which the launchers do. */
    public static String javaOptions() {
        return "@" + root().resolve("services/cli/src/archive/bin/java.options");
    }
}

package faircast.benchmarks.faults;

import faircast.benchmarks.stage.Server;
import faircast.kafka.cluster.Connection;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/** Faircast and its cluster, running as processes, and the things that can go wrong with them. */
interface Installation extends AutoCloseable {
    /** Inflicting one returns once every process is running again. */
    record Fault(String name, Consumer<Random> inflict) {}

    Connection connection();

    /** A trial takes these in turn, and starts over when it has had them all. */
    List<Fault> faults();

    List<Server> servers();

    /** Fails if a process has ended by itself. */
    void requireAlive();

    @Override
    void close();
}

package faircast.kafka.service;

/** A role that is running. */
public interface Service extends AutoCloseable {
    /**
     * False when only a restart of the process can help. It stays true while the role waits for the broker or the
     * registry.
     */
    boolean isLive();

    /** Whether it has started and is doing its work. */
    boolean isReady();

    @Override
    void close();
}

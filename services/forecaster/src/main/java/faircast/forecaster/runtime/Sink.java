package faircast.forecaster.runtime;

/** The nodes that tasks forward to. Their names are part of the topology, and must outlast upgrades. */
public enum Sink {
    /** The first node of the repartition, as Kafka Streams names it. */
    ROUTED("routed-repartition-filter"),
    INGEST_REJECTS("admit-rejects"),
    SHARD_REJECTS("step-rejects"),
    FORECASTS("forecasts"),
    NOWCASTS("nowcasts"),
    SCORES("scores"),
    FRAMES("frames"),
    STATUS("status"),
    ARCHIVE("archive"),
    INGEST_PROGRESS("admit-progress"),
    SHARD_PROGRESS("step-progress");

    private final String node;

    Sink(String node) {
        this.node = node;
    }

    public String node() {
        return node;
    }
}

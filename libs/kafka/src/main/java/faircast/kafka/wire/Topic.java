package faircast.kafka.wire;

/** Faircast's topics, with how long each keeps its records. */
public enum Topic {
    OBSERVATIONS(Keeping.RECENT),
    PANELS(Keeping.RECENT_AND_CURRENT),
    SERIES(Keeping.CURRENT),
    FORECASTS(Keeping.RECENT_AND_CURRENT),
    FAIRNESS(Keeping.RECENT_AND_CURRENT),
    ALERTS(Keeping.RECENT_AND_CURRENT),
    REJECTS(Keeping.RECENT),
    SCORES(Keeping.RECENT),
    FRAMES(Keeping.CURRENT),
    MODELS(Keeping.CURRENT),
    STATUS(Keeping.CURRENT),
    RELATED(Keeping.CURRENT),
    PROGRESS(Keeping.CURRENT),
    ARCHIVE(Keeping.CURRENT),
    TRIAGE(Keeping.CURRENT),
    NOWCASTS(Keeping.RECENT_AND_CURRENT);

    /** What a topic must not lose. */
    public enum Keeping {
        /** Every record, for some time. */
        RECENT,
        /** The newest record of each key, for ever. */
        CURRENT,
        /** Both of these. */
        RECENT_AND_CURRENT
    }

    private final Keeping keeping;

    Topic(Keeping keeping) {
        this.keeping = keeping;
    }

    public Keeping keeping() {
        return keeping;
    }
}

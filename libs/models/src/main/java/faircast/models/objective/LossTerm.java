package faircast.models.objective;

/** One addition to the pinball loss. It may learn from batch to batch. */
interface LossTerm {
    void apply(BatchErrors errors);
}

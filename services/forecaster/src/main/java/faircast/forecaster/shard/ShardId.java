package faircast.forecaster.shard;

import faircast.kafka.wire.PanelId;

/** One shard of one panel. */
record ShardId(PanelId panel, String name) {
    /** As logs name it. */
    @Override
    public String toString() {
        return panel.name() + "/" + name;
    }
}

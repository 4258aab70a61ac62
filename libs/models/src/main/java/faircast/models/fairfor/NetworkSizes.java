package faircast.models.fairfor;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/** The network's sizes: the paper's K, d, n and o. */
record NetworkSizes(int groups, int embedding, int neighbours, int hidden) {
    void save(StateWriter out) {
        out.writeInt(groups);
        out.writeInt(embedding);
        out.writeInt(neighbours);
        out.writeInt(hidden);
    }

    static NetworkSizes restore(StateReader in) {
        return new NetworkSizes(in.readInt(), in.readInt(), in.readInt(), in.readInt());
    }
}

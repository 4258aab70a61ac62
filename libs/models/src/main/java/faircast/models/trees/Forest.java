package faircast.models.trees;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.stream.Stream;

/** A linear start and the trees that were boosted from it. */
record Forest(LinearStart start, List<Tree> trees) {
    /** Sets a forecast's three numbers to those before any tree. */
    static void start(float[] forecasts, int offset) {
        forecasts[offset + Tree.LOCATION] = 0;
        forecasts[offset + Tree.LOWER_SCALE] = 1;
        forecasts[offset + Tree.UPPER_SCALE] = 1;
    }

    void save(StateWriter out) {
        start.save(out);
        out.writeInt(trees.size());
        trees.forEach(tree -> tree.save(out));
    }

    static Forest restore(StateReader in) {
        return new Forest(
                LinearStart.restore(in),
                Stream.generate(() -> Tree.restore(in)).limit(in.readInt()).toList());
    }
}

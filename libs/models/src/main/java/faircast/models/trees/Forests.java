package faircast.models.trees;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.stream.Stream;

/**
 * A fitted model: a few forests whose forecasts are averaged, and the shape of their errors.
 *
 * @param shape by level: a quantile's distance from the location, in the scale on its side
 */
record Forests(Bins bins, List<Forest> forests, double[] shape) {
    void save(StateWriter out) {
        bins.save(out);
        out.writeInt(forests.size());
        forests.forEach(forest -> forest.save(out));
        out.writeDoubles(shape);
    }

    static Forests restore(StateReader in) {
        return new Forests(
                Bins.restore(in),
                Stream.generate(() -> Forest.restore(in)).limit(in.readInt()).toList(),
                in.readDoubles());
    }
}

package faircast.models.features;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The series that a model was trained on, in the order of their embedding rows, which start at 1.
 *
 * @param sharedScale the scale of every series, where one serves for all
 */
public record TrainedSeries(List<Series> series, Optional<Scale> sharedScale) {
    public record Series(String id, Scale scale, List<Link> links) {}

    public static TrainedSeries measure(List<History> shards, FeatureSpec spec) {
        List<Series> all = new ArrayList<>();
        for (History shard : shards) {
            TransformedHistory transformed = TransformedHistory.pastOnly(spec);
            LinkSearch search = new LinkSearch(shard, spec, transformed);
            double[][] rows = IntStream.range(0, shard.length())
                    .mapToObj(index -> transformed.values(shard, shard.stepAt(index)))
                    .toArray(double[][]::new);
            for (int position = 0; position < shard.seriesCount(); position++) {
                double[] own = new double[rows.length];
                for (int index = 0; index < own.length; index++) {
                    own[index] = rows[index][position];
                }
                Scale scale = Scale.of(own, spec.unitLag());
                // A constant series has no scale, so it is left out of training and served as an unseen one.
                if (scale.unit() > 0) {
                    all.add(new Series(shard.series().get(position), scale, search.linksOf(position)));
                }
            }
        }
        List<Scale> scales = all.stream().map(Series::scale).toList();
        boolean similar = !scales.isEmpty() && (spec.transform().isLog() || Scale.areSimilar(scales));
        return new TrainedSeries(all, similar ? Optional.of(Scale.pooled(scales)) : Optional.empty());
    }

    public void save(StateWriter out) {
        out.writeInt(series.size());
        for (Series one : series) {
            out.writeText(one.id);
            one.scale.save(out);
            out.writeInt(one.links.size());
            for (Link link : one.links) {
                out.writeText(link.neighbour());
                out.writeBoolean(link.declared());
                out.writeDouble(link.leadCorrelation());
                out.writeDouble(link.concurrentCorrelation());
            }
        }
        out.writeBoolean(sharedScale.isPresent());
        sharedScale.ifPresent(scale -> scale.save(out));
    }

    public static TrainedSeries restore(StateReader in) {
        List<Series> all = new ArrayList<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            Series one = new Series(in.readText(), Scale.restore(in), new ArrayList<>());
            for (int links = in.readInt(); links > 0; links--) {
                one.links.add(new Link(in.readText(), in.readBoolean(), in.readDouble(), in.readDouble()));
            }
            all.add(one);
        }
        return new TrainedSeries(all, in.readBoolean() ? Optional.of(Scale.restore(in)) : Optional.empty());
    }
}

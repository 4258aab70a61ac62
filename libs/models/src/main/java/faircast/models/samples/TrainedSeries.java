package faircast.models.samples;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The series that a model was fitted on, in the order of their personal weights.
 *
 * @param common the scale of every series, where one serves for all
 */
public record TrainedSeries(List<Series> series, Optional<Scale> common) {
    public record Series(String id, Scale scale, List<Link> links) {}

    public static TrainedSeries survey(List<History> shards, FeatureSpec design) {
        List<Series> all = new ArrayList<>();
        for (History shard : shards) {
            TransformedHistory timeline = TransformedHistory.pastOnly(design);
            LinkSearch search = new LinkSearch(shard, design, timeline);
            double[][] rows = IntStream.range(0, shard.length())
                    .mapToObj(index -> timeline.values(shard, shard.stepAt(index)))
                    .toArray(double[][]::new);
            for (int position = 0; position < shard.seriesCount(); position++) {
                double[] own = new double[rows.length];
                for (int index = 0; index < own.length; index++) {
                    own[index] = rows[index][position];
                }
                Scale scale = Scale.of(own, design.unitLag());
                // A series that has not yet moved teaches nothing, and is served as a newcomer.
                if (scale.unit() > 0) {
                    all.add(new Series(shard.series().get(position), scale, search.linksOf(position)));
                }
            }
        }
        List<Scale> scales = all.stream().map(Series::scale).toList();
        boolean alike = !scales.isEmpty() && (design.transform().isLog() || Scale.areAlike(scales));
        return new TrainedSeries(all, alike ? Optional.of(Scale.common(scales)) : Optional.empty());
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
                out.writeDouble(link.leads());
                out.writeDouble(link.accompanies());
            }
        }
        out.writeBoolean(common.isPresent());
        common.ifPresent(scale -> scale.save(out));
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

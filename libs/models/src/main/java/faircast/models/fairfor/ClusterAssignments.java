package faircast.models.fairfor;

import faircast.core.model.Learned;
import faircast.core.model.Learned.Member;
import faircast.core.model.Learned.Point;
import faircast.core.model.LearnedEdge;
import faircast.models.batches.SampleBatch;
import faircast.models.batches.TrainingBatch;
import faircast.models.fairfor.FairForNetwork.Representations;
import faircast.models.features.StaticFeatures;
import faircast.models.torch.ForwardPass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs a fitted network over training frames to find each series' most likely group and its mean representations. */
record ClusterAssignments(FairForNetwork network, NetworkSizes sizes, int series) {
    private static final int FRAMES = 64;

    private record Assignment(String id, int group, double[] raw, double[] filtered) {}

    Learned measure(TrainingBatch trainingBatch, SplittableRandom random) {
        List<LearnedEdge> edges = new ArrayList<>();
        List<Assignment> assignments = new ArrayList<>();
        for (StaticFeatures shard : trainingBatch.sampler().shards()) {
            Adjacency graph = network.graph(shard, series);
            edges.addAll(graph.edges(shard.ids()));
            assignments.addAll(assign(shard, graph, trainingBatch, random));
        }
        return new Learned(edges, members(assignments), List.of());
    }

    private List<Assignment> assign(
            StaticFeatures shard, Adjacency graph, TrainingBatch trainingBatch, SplittableRandom random) {
        SampleBatch batch = trainingBatch.inputs;
        SeriesMeans groups = new SeriesMeans(series, sizes.groups(), Integer.MAX_VALUE);
        SeriesMeans raw = new SeriesMeans(series, sizes.hidden(), Integer.MAX_VALUE);
        SeriesMeans filtered = new SeriesMeans(series, sizes.hidden(), Integer.MAX_VALUE);
        for (int frames = 0; frames < FRAMES; frames += batch.size / series) {
            trainingBatch.drawFrames(shard, series, random);
            try (ForwardPass pass = ForwardPass.forInference()) {
                Representations representations = network.represent(pass, batch, graph);
                groups.add(network.cluster(pass, representations).toFloatArray(), batch.present.values());
                raw.add(representations.raw().toFloatArray(), batch.present.values());
                filtered.add(representations.filtered().toFloatArray(), batch.present.values());
            }
        }
        return groups.seen()
                .mapToObj(at -> new Assignment(
                        shard.ids().get(at), argMax(groups.rows()[at]), raw.rows()[at], filtered.rows()[at]))
                .toList();
    }

    private static int argMax(double[] shares) {
        return IntStream.range(0, shares.length)
                .boxed()
                .max(Comparator.comparingDouble(group -> shares[group]))
                .orElseThrow();
    }

    /** Groups are numbered from the largest. */
    private List<Member> members(List<Assignment> assignments) {
        int[] counts = new int[sizes.groups()];
        assignments.forEach(one -> counts[one.group]++);
        List<Integer> bySize = IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingInt(group -> -counts[group]))
                .toList();
        List<Point> raw = principalComponents(assignments, Assignment::raw);
        List<Point> filtered = principalComponents(assignments, Assignment::filtered);
        return IntStream.range(0, assignments.size())
                .mapToObj(at -> new Member(
                        assignments.get(at).id,
                        "group-" + (bySize.indexOf(assignments.get(at).group) + 1),
                        raw.get(at),
                        filtered.get(at)))
                .toList();
    }

    /** The first two principal components. */
    private List<Point> principalComponents(List<Assignment> assignments, Function<Assignment, double[]> part) {
        double[][] rows = assignments.stream().map(part).map(double[]::clone).toArray(double[][]::new);
        double[] mean = new double[sizes.hidden()];
        Arrays.setAll(mean, i -> Arrays.stream(rows).mapToDouble(row -> row[i]).sum() / rows.length);
        for (double[] row : rows) {
            Arrays.setAll(row, i -> row[i] - mean[i]);
        }
        return Arrays.stream(TruncatedSvd.scores(rows, 2))
                .map(place -> new Point(place[0], place[1]))
                .toList();
    }
}

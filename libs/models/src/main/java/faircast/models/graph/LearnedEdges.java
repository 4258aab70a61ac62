package faircast.models.graph;

import faircast.core.model.LearnedEdge;
import faircast.models.batches.SampleBatch;
import faircast.models.features.Link;
import faircast.models.features.NeighbourFeatures;
import faircast.models.features.TrainedSeries;
import faircast.models.torch.ForwardPass;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the learned graph out of a model: each neighbour's weight, as the mean over the heads. */
final class LearnedEdges {
    private LearnedEdges() {}

    static List<LearnedEdge> of(GraphNetwork network) {
        List<TrainedSeries.Series> trained = network.spec().trainedSeries().series();
        int slots = network.spec().featureSpec().neighbours();
        if (slots == 0 || trained.isEmpty()) {
            return List.of();
        }
        float[] weights = weights(network, trained, slots);
        return IntStream.range(0, trained.size())
                .boxed()
                .flatMap(row -> IntStream.range(0, trained.get(row).links().size())
                        .mapToObj(slot -> new LearnedEdge(
                                trained.get(row).id(),
                                trained.get(row).links().get(slot).neighbour(),
                                weights[row * slots + slot]))
                        .sorted(Comparator.comparingDouble(LearnedEdge::weight).reversed()))
                .toList();
    }

    private static float[] weights(GraphNetwork network, List<TrainedSeries.Series> trained, int slots) {
        SampleBatch batch = network.newBatch(trained.size());
        for (int row = 0; row < trained.size(); row++) {
            List<Link> links = trained.get(row).links();
            float[] linkRows = NeighbourFeatures.linkRows(links, network.spec().featureSpec());
            System.arraycopy(linkRows, 0, batch.links.values(), row * linkRows.length, linkRows.length);
            batch.embeddingRows.values()[row] = row + 1;
            for (int slot = links.size(); slot < slots; slot++) {
                batch.neighbourMask.values()[row * slots + slot] = SampleBatch.MASKED;
            }
        }
        try (ForwardPass pass = ForwardPass.forInference()) {
            return network.attention(pass, batch).mean(new int[] {2}).toFloatArray();
        }
    }
}

package faircast.models.fairfor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Learned;
import faircast.core.model.LearnedEdge;
import faircast.core.panel.Catalog;
import faircast.models.Simulated;
import faircast.models.batches.SampleBatch;
import faircast.models.batches.TrainingBatch;
import faircast.models.fairfor.FairForNetwork.Representations;
import faircast.models.features.StaticFeatures;
import faircast.models.torch.ForwardPass;
import faircast.models.torch.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class FairForTest {
    private static final FairFor FAIRFOR = new FairFor();
    private static final int SERIES = 48;
    private static final int GROUPS = 3;
    private static final History PLANTED = planted(SERIES, 150);
    private static final FairForNetwork FITTED =
            (FairForNetwork) FAIRFOR.fitNetwork(List.of(PLANTED), new SplittableRandom(1), Progress.SILENT);

    private static History planted(int count, int steps) {
        return planted(count, steps, 0.0001, 1);
    }

    /** Each group is an AR(1) process with its own mean and coefficient. */
    private static History planted(int count, int steps, double adversary, int discriminatorSteps) {
        double[] levels = {-4, 0, 4};
        double[] autocorrelations = {0.7, -0.6, 0.1};
        return Simulated.history(
                Simulated.panel(
                        "fairfor.groups=" + GROUPS,
                        "fairfor.hidden=16",
                        "fairfor.lags=4",
                        "fairfor.neighbours=4",
                        "fairfor.weights.adversary=" + adversary,
                        "fairfor.discriminator-steps=" + discriminatorSteps,
                        "training.budget=300"),
                Catalog.EMPTY,
                Simulated.ids(count),
                steps,
                (series, step, previous, random) -> levels[series % GROUPS]
                        + autocorrelations[series % GROUPS] * (previous - levels[series % GROUPS])
                        + random.nextGaussian());
    }

    @Test
    void recoversPlantedGroups() {
        List<List<Integer>> planted = FITTED.learned().members().stream()
                .collect(Collectors.groupingBy(
                        Learned.Member::group,
                        Collectors.mapping(
                                member -> PLANTED.positionOf(member.series()) % GROUPS, Collectors.toList())))
                .values()
                .stream()
                .toList();
        assertThat(planted)
                .hasSize(GROUPS)
                .allSatisfy(
                        members -> assertThat(members).hasSize(SERIES / GROUPS).containsOnly(members.get(0)));
    }

    @Test
    void aLinearProbeReadsTheGroupLessWellAfterFiltering() {
        // One adversarial fit depends on how the processor rounds, so three are averaged. Chance is a third.
        List<History> strongAdversary = List.of(planted(SERIES, 150, 0.02, 6));
        double raw = 0;
        double filtered = 0;
        for (int seed = 1; seed <= 3; seed++) {
            FairForNetwork network =
                    (FairForNetwork) FAIRFOR.fitNetwork(strongAdversary, new SplittableRandom(seed), Progress.SILENT);
            raw += probeAccuracy(network, Representations::raw) / 3;
            filtered += probeAccuracy(network, Representations::filtered) / 3;
        }
        assertThat(raw).isGreaterThan(0.7);
        assertThat(filtered).isLessThan(raw - 0.05);
    }

    /** The accuracy of a least-squares classifier, fitted on some frames and tried on as many others. */
    private static double probeAccuracy(FairForNetwork network, Function<Representations, NDArray> part) {
        SampleBatch batch = network.newBatch(SERIES);
        TrainingBatch trainingBatch = new TrainingBatch(
                List.of(PLANTED), network.spec().featureSpec(), network.spec().trainedSeries(), batch);
        SplittableRandom random = new SplittableRandom(2);
        List<double[]> rows = new ArrayList<>();
        for (int frame = 0; frame < 40; frame++) {
            trainingBatch.drawFrames(SERIES, random);
            try (ForwardPass pass = ForwardPass.forInference()) {
                NDArray values = part.apply(network.represent(
                        pass,
                        batch,
                        network.graph(trainingBatch.sampler().shards().get(0), SERIES)));
                float[] cells = values.toFloatArray();
                int width = cells.length / SERIES;
                IntStream.range(0, SERIES)
                        .forEach(series -> rows.add(IntStream.rangeClosed(0, width)
                                .mapToDouble(i -> i == width ? 1 : cells[series * width + i])
                                .toArray()));
            }
        }
        int half = rows.size() / 2;
        RealMatrix labels = MatrixUtils.createRealMatrix(half, GROUPS);
        IntStream.range(0, half).forEach(row -> labels.setEntry(row, row % GROUPS, 1));
        RealMatrix weights = new SingularValueDecomposition(matrix(rows.subList(0, half)))
                .getSolver()
                .solve(labels);
        double[][] scores =
                matrix(rows.subList(half, rows.size())).multiply(weights).getData();
        return IntStream.range(0, half)
                .mapToDouble(row ->
                        Arrays.stream(scores[row]).allMatch(score -> score <= scores[row][row % GROUPS]) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    private static RealMatrix matrix(List<double[]> rows) {
        return MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
    }

    @Test
    void eachSeriesKeepsItsTopNeighboursWithWeightsThatAddUpToOne() {
        assertThat(FITTED.learned().edges().stream()
                        .collect(Collectors.groupingBy(LearnedEdge::series))
                        .values())
                .hasSize(SERIES)
                .allSatisfy(edges -> {
                    assertThat(edges)
                            .hasSize(4)
                            .isSortedAccordingTo((a, b) -> Float.compare((float) b.weight(), (float) a.weight()));
                    assertThat(edges.stream().mapToDouble(LearnedEdge::weight).sum())
                            .isCloseTo(1, within(1e-5));
                });
    }

    @Test
    void bothWaysOfMixingGiveTheNeighboursWeightedMean() {
        Adjacency graph = FITTED.graph(
                StaticFeatures.of(
                        PLANTED, FITTED.spec().featureSpec(), FITTED.spec().trainedSeries()),
                SERIES);
        Tensor positions = new Tensor(SERIES, 1);
        IntStream.range(0, SERIES).forEach(series -> positions.values()[series] = series);
        float[] expected = new float[SERIES];
        for (LearnedEdge edge : FITTED.learned().edges()) {
            expected[PLANTED.positionOf(edge.series())] +=
                    (float) (edge.weight() * PLANTED.positionOf(edge.neighbour()));
        }
        try (ForwardPass pass = ForwardPass.forInference()) {
            assertThat(List.of(graph.sparseMixer(pass), graph.denseMixer(pass)))
                    .allSatisfy(mix -> assertThat(mix.apply(pass.of(positions)).toFloatArray())
                            .containsExactly(expected, within(1e-3f)));
        }
    }

    @Test
    void saysWhenThereAreFewerSeriesThanGroupsOrTooFewSteps() {
        assertThat(FAIRFOR.obstacle(List.of(planted(2, 50))))
                .contains("it needs as many series in a shard as fairfor.groups, 3, and there are 2");
        assertThat(FAIRFOR.obstacle(List.of(planted(9, 3)))).contains("it needs 4 steps of history, and there are 3");
        assertThat(FAIRFOR.obstacle(List.of(planted(3, 4)))).isEmpty();
    }

    @Test
    void aSettingOverridesThePreset() {
        FairForSettings settings = FairForSettings.read(
                Simulated.panel("fairfor.preset=paper", "fairfor.groups=4").settings());
        assertThat(settings.sizes()).isEqualTo(new NetworkSizes(4, 10, 10, 64));
        assertThat(settings.weights()).isEqualTo(new FairForSettings.Weights(1, 1, 0.1));
        assertThatThrownBy(() -> FAIRFOR.check(Simulated.panel("fairfor.hidden=4")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("must be at least fairfor.groups");
    }
}

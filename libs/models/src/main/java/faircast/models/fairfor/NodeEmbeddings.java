package faircast.models.fairfor;

import faircast.models.features.Link;
import faircast.models.features.StaticFeatures;
import faircast.models.features.TrainedSeries;
import faircast.models.torch.Parameters;
import faircast.models.torch.Parameters.Parameter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A vector for each trained series. The larger two series' dot product, the stronger the link between them. */
record NodeEmbeddings(Parameter table, int width) {
    private static final int SMOOTHING_ROUNDS = 4;
    private static final double NORM = 2;

    static NodeEmbeddings declare(Parameters parameters, int rows, int width) {
        return new NodeEmbeddings(parameters.add(NORM * Math.sqrt(3.0 / width), rows, width), width);
    }

    /**
     * Smooths the random vectors over the links, so that linked series start close together. Only the top neighbours
     * get a gradient, so a graph that starts at random seldom finds the right ones.
     */
    void startFrom(TrainedSeries trained) {
        List<TrainedSeries.Series> series = trained.series();
        Map<String, Integer> rows = new HashMap<>();
        series.forEach(one -> rows.put(one.id(), rows.size() + 1));
        float[] values = table.tensor().values();
        for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
            float[] before = values.clone();
            for (int row = 1; row <= series.size(); row++) {
                List<Link> links = series.get(row - 1).links();
                for (int rank = 0; rank < links.size(); rank++) {
                    add(before, rows.getOrDefault(links.get(rank).neighbour(), row), 1f / (rank + 1), row);
                }
                normalise(row);
            }
        }
    }

    private void add(float[] source, int from, float share, int to) {
        for (int i = 0; i < width; i++) {
            table.tensor().values()[to * width + i] += share * source[from * width + i];
        }
    }

    private void normalise(int row) {
        float factor = (float) (NORM / Math.sqrt(dot(row, row) + 1e-12));
        for (int i = 0; i < width; i++) {
            table.tensor().values()[row * width + i] *= factor;
        }
    }

    /**
     * The positions of a series' top neighbours, strongest first. Where there are too few, and for a series unseen in
     * training, the series itself fills the places.
     *
     * @param rows each position's row of the table
     */
    int[] nearest(int position, int[] rows, int count) {
        int[] nearest = new int[count];
        float[] scores = new float[count];
        Arrays.fill(nearest, position);
        Arrays.fill(scores, Float.NEGATIVE_INFINITY);
        for (int other = 0; other < rows.length && rows[position] != StaticFeatures.UNSEEN_ROW; other++) {
            float score = dot(rows[position], rows[other]);
            int place = count;
            while (other != position
                    && rows[other] != StaticFeatures.UNSEEN_ROW
                    && place > 0
                    && score > scores[place - 1]) {
                place--;
            }
            if (place < count) {
                System.arraycopy(nearest, place, nearest, place + 1, count - 1 - place);
                System.arraycopy(scores, place, scores, place + 1, count - 1 - place);
                nearest[place] = other;
                scores[place] = score;
            }
        }
        return nearest;
    }

    private float dot(int one, int other) {
        float[] values = table.tensor().values();
        float sum = 0;
        for (int i = 0; i < width; i++) {
            sum += values[one * width + i] * values[other * width + i];
        }
        return sum;
    }
}

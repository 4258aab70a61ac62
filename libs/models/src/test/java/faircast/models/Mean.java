package faircast.models;

import faircast.core.Progress;
import faircast.core.history.History;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.model.Quantiles;
import faircast.core.panel.Panel;
import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A user's model that keeps state: each series' mean so far.
 *
 * @param stateVersion from 2 on, its state begins with a text
 */
record Mean(String name, int stateVersion) implements ModelType.Simple {
    @Override
    public Model create(Panel panel) {
        return new Running(0, stateVersion);
    }

    /** The same model, with a parameter that the trainer refits. */
    record Refitted(String name) implements ModelType.Refitted {
        @Override
        public Model create(Panel panel) {
            return new Running(0, 1);
        }

        @Override
        public Optional<String> obstacle(List<History> shards) {
            return Optional.empty();
        }

        /** How far the first series' newest value is above its mean. */
        @Override
        public byte[] fit(List<History> shards, long seed, Progress progress) {
            History history = shards.get(0);
            double mean = IntStream.range(0, history.length())
                    .mapToDouble(index -> history.valuesAt(index)[0])
                    .average()
                    .orElseThrow();
            return new byte[] {(byte) (history.values(history.origin())[0] - mean)};
        }

        @Override
        public Model load(Panel panel, byte[] weights) {
            return new Running(weights[0], 1);
        }
    }

    private record Running(double bias, int stateVersion, SeriesTable sums) implements Model {
        Running(double bias, int stateVersion) {
            this(bias, stateVersion, SeriesTable.filled(2, 0));
        }

        @Override
        public void learn(History history) {
            IntStream.range(0, history.seriesCount()).forEach(series -> add(history, history.length() - 1, series));
        }

        @Override
        public void relearn(History history, int[] positions) {
            for (int series : positions) {
                sums.reset(series);
                IntStream.range(0, history.length()).forEach(index -> add(history, index, series));
            }
        }

        private void add(History history, int index, int series) {
            double[] cells = sums.cells(series + 1);
            cells[2 * series] += history.valuesAt(index)[series];
            cells[2 * series + 1]++;
        }

        @Override
        public void forecast(History history, Quantiles out) {
            double[] cells = sums.cells(out.seriesCount());
            for (int horizon = 1; horizon <= out.horizon(); horizon++) {
                for (int cell = 0; cell < out.at(horizon).length; cell++) {
                    int series = cell / out.levelCount();
                    out.at(horizon)[cell] = (float) (cells[2 * series] / cells[2 * series + 1] + bias);
                }
            }
        }

        @Override
        public void save(StateWriter out) {
            if (stateVersion > 1) {
                out.writeText("since version 2");
            }
            sums.save(out);
        }

        @Override
        public void restore(StateReader in) {
            if (in.version() > 1) {
                in.readText();
            }
            sums.restore(in);
        }
    }
}

package faircast.core.contract;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule is broken by a model with the fault that it is there to catch. */
class ModelContractTest {
    private enum Fault {
        NONE,
        COUNTS_SERIES_THAT_HAVE_YET_TO_START,
        REMEMBERS_LATER_STEPS_OF_ANOTHER_RUN,
        DRAWS_UNSEEDED_NUMBERS,
        LEARNS_WHILE_FORECASTING,
        SAVES_NOTHING,
        CANNOT_RELEARN,
        TAKES_MISSING_FOR_ZERO,
        IS_POISONED_BY_MISSING,
        NEVER_FORECASTS
    }

    /** Forecasts each series' exponentially smoothed level. */
    private static final class Smoother implements Model {
        private final SeriesTable levels = SeriesTable.filled(1, 0);
        private final Fault fault;
        private final AtomicLong shared;

        Smoother(Fault fault, AtomicLong shared) {
            this.fault = fault;
            this.shared = shared;
        }

        @Override
        public void learn(History history) {
            double[] values = history.values(history.origin());
            double[] cells = levels.cells(values.length);
            for (int series = 0; series < values.length; series++) {
                double value =
                        Double.isNaN(values[series]) && fault == Fault.TAKES_MISSING_FOR_ZERO ? 0 : values[series];
                if (!Double.isNaN(value) || fault == Fault.IS_POISONED_BY_MISSING) {
                    cells[series] += 0.3 * (value - cells[series]);
                }
            }
            if (fault == Fault.REMEMBERS_LATER_STEPS_OF_ANOTHER_RUN) {
                shared.accumulateAndGet(history.length(), Math::max);
            }
        }

        @Override
        public void relearn(History history, int[] series) {
            for (int length = 1; length <= history.length() && fault != Fault.CANNOT_RELEARN; length++) {
                learn(history.firstSteps(length));
            }
        }

        @Override
        public void forecast(History history, Quantiles out) {
            double[] cells = levels.cells(out.seriesCount());
            double offset = switch (fault) {
                case COUNTS_SERIES_THAT_HAVE_YET_TO_START -> history.seriesCount();
                case DRAWS_UNSEEDED_NUMBERS -> shared.incrementAndGet();
                case NEVER_FORECASTS -> Double.NaN;
                default -> shared.get();
            };
            for (int horizon = 1; horizon <= out.horizon(); horizon++) {
                for (int cell = 0; cell < out.at(horizon).length; cell++) {
                    out.at(horizon)[cell] = (float) (cells[cell / out.levelCount()] + offset);
                }
            }
            if (fault == Fault.LEARNS_WHILE_FORECASTING) {
                learn(history);
            }
        }

        @Override
        public void save(StateWriter out) {
            if (fault != Fault.SAVES_NOTHING) {
                levels.save(out);
            }
        }

        @Override
        public void restore(StateReader in) {
            if (fault != Fault.SAVES_NOTHING) {
                levels.restore(in);
            }
        }
    }

    private record Type(String name, Fault fault, AtomicLong shared) implements ModelType.Simple {
        @Override
        public Model create(Panel panel) {
            return new Smoother(fault, shared);
        }
    }

    private static ModelContract contract(Fault fault) {
        return ModelContract.of(new Type("smoother", fault, new AtomicLong()));
    }

    @Test
    void aSoundModelPasses() {
        assertThatCode(contract(Fault.NONE)::verify).doesNotThrowAnyException();
    }

    /** It pulls each series toward its mean over all of the training data, as far as paid on those data. */
    private record Reverting(String name) implements ModelType.Trained {
        @Override
        public Optional<String> obstacle(List<History> shards) {
            return Optional.empty();
        }

        @Override
        public byte[] fit(List<History> shards, long seed, Progress progress) {
            History past = shards.get(0);
            StateWriter out = new StateWriter(1);
            out.writeDoubles(IntStream.range(0, past.seriesCount())
                    .mapToDouble(series -> IntStream.range(0, past.length())
                            .mapToDouble(index -> past.valuesAt(index)[series])
                            .average()
                            .orElseThrow())
                    .toArray());
            return out.toBytes();
        }

        @Override
        public Model load(Panel panel, byte[] weights) {
            double[] means = new StateReader("means", weights, 1).readDoubles();
            return (history, out) -> {
                double[] last = history.values(history.origin());
                for (int horizon = 1; horizon <= out.horizon(); horizon++) {
                    for (int cell = 0; cell < out.at(horizon).length; cell++) {
                        int series = cell / out.levelCount();
                        out.at(horizon)[cell] =
                                (float) (last[series] + 0.15 * horizon * (means[series] - last[series]));
                    }
                }
            };
        }
    }

    @Test
    void aFitThatLearnsFromItsSamplesFutureIsNamed() {
        assertThatThrownBy(() -> ModelContract.of(new Reverting("reverting")).verify(ModelContract.Rule.NO_HINDSIGHT))
                .hasMessageContainingAll("the reverting model breaks NO_HINDSIGHT", "on random walks");
    }

    @ParameterizedTest
    @CsvSource({
        "COUNTS_SERIES_THAT_HAVE_YET_TO_START, NO_LOOK_AHEAD, when other series start later",
        "REMEMBERS_LATER_STEPS_OF_ANOTHER_RUN, NO_LOOK_AHEAD, when later values change",
        "DRAWS_UNSEEDED_NUMBERS, SAME_SEED_SAME_RESULT, on a second run",
        "LEARNS_WHILE_FORECASTING, SAME_SEED_SAME_RESULT, when the earlier forecasts are not asked for",
        "SAVES_NOTHING, SAVE_AND_RESTORE, once it is restored",
        "CANNOT_RELEARN, RELEARN, when it learns through relearn",
        "TAKES_MISSING_FOR_ZERO, MISSING_VALUES, the same from missing values as from zeros",
        "IS_POISONED_BY_MISSING, MISSING_VALUES, no finite forecast",
        "NEVER_FORECASTS, SAVE_AND_RESTORE, no forecast at all"
    })
    void aFaultIsNamed(Fault fault, ModelContract.Rule rule, String words) {
        assertThatThrownBy(() -> contract(fault).verify(rule))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("the smoother model breaks " + rule, words);
    }
}

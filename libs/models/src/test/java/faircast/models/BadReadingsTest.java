package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.engine.Engine;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plants faults and real changes in simulated daily counts, and scores the next forecasts against the clean values. */
class BadReadingsTest {
    private static final int SEEDS = 8;
    private static final int SERIES = 8;
    /** One in four has the artefact. More at one step would bear each other out. */
    private static final int PLANTED = 2;

    private static final int STEPS = 84;
    private static final int HORIZON = 14;
    private static final Panel PANEL = Panel.of("name=p", "step=1d", "horizon=" + HORIZON);
    private static final List<String> IDS =
            IntStream.range(0, SERIES).mapToObj(series -> "s" + series).toList();

    /** Each changes a series' increases up to and including a step. */
    enum Artefact {
        SPIKE {
            @Override
            void plant(double[] counts, int at, Random random) {
                counts[at] *= 5 + random.nextInt(10);
            }
        },
        DROP_TO_ZERO {
            @Override
            void plant(double[] counts, int at, Random random) {
                counts[at] = 0;
            }
        },
        BACKLOG_AFTER_ZEROS {
            @Override
            void plant(double[] counts, int at, Random random) {
                holdBack(counts, at, 3 + random.nextInt(4), 0);
            }
        },
        BACKLOG_AFTER_BLANKS {
            @Override
            void plant(double[] counts, int at, Random random) {
                holdBack(counts, at, 3 + random.nextInt(4), Double.NaN);
            }
        },
        NEGATIVE_CORRECTION {
            @Override
            void plant(double[] counts, int at, Random random) {
                counts[at] *= -1 - random.nextInt(5);
            }
        },
        TOTAL_THAT_FALLS {
            @Override
            void plant(double[] counts, int at, Random random) {
                counts[at] *= -1 - random.nextInt(20);
            }
        },
        TOTAL_THAT_DIPS {
            @Override
            void plant(double[] counts, int at, Random random) {
                double lost = Arrays.stream(counts, 0, at).sum();
                counts[at - 1] -= lost;
                counts[at] += lost;
            }
        },
        STUCK_SENSOR {
            @Override
            void plant(double[] counts, int at, Random random) {
                int from = at - 8 - random.nextInt(12);
                Arrays.fill(counts, from, at + 1, counts[from]);
            }
        };

        abstract void plant(double[] counts, int at, Random random);

        String setting() {
            return "values.cumulative=" + name().startsWith("TOTAL");
        }

        static void holdBack(double[] counts, int at, int days, double sent) {
            counts[at] += Arrays.stream(counts, at - days, at).sum();
            Arrays.fill(counts, at - days, at, sent);
        }
    }

    /** By series, then step: a level, a slow trend, a weekly pattern and noise. */
    private static double[][] simulated(Random random) {
        double[][] counts = new double[SERIES][STEPS + HORIZON];
        for (double[] own : counts) {
            double level = 100 * Math.pow(20, random.nextDouble());
            double growth = 0.003 * random.nextGaussian();
            double weekend = 1 - 0.3 * random.nextDouble();
            double noise = 0.03 + 0.07 * random.nextDouble();
            Arrays.setAll(own, step -> {
                double mean = level * Math.exp(growth * step) * (step % 7 >= 5 ? weekend : 1);
                return Math.rint(mean * (1 + noise * random.nextGaussian()));
            });
        }
        return counts;
    }

    private static List<Forecast> forecasts(double[][] counts, String... settings) {
        Panel panel = Panel.of(PANEL.settings().assignAll(settings));
        boolean asTotals = panel.values().cumulative();
        try (Engine engine = Engine.start(panel, Catalog.EMPTY, ShippedModels.MODELS)) {
            double[] totals = new double[SERIES];
            List<Forecast> forecasts = List.of();
            for (int step = 0; step < STEPS; step++) {
                int at = step;
                Arrays.setAll(totals, series -> (asTotals ? totals[series] : 0) + counts[series][at]);
                forecasts = engine.step(new Frame(step, IDS, totals.clone())).forecasts();
            }
            return forecasts;
        }
    }

    /** Of the series that have the artefact, since the others would water it down. Each counts by its own size. */
    private static double wis(List<Forecast> forecasts, double[][] truth) {
        double sum = 0;
        for (int series = 0; series < PLANTED; series++) {
            Forecast forecast = forecasts.get(series);
            for (int h = 1; h <= HORIZON; h++) {
                float outcome = (float) truth[series][STEPS - 1 + h];
                sum += PANEL.levels().pinballLoss(forecast.quantiles(), (h - 1) * forecast.levelCount(), outcome)
                        / truth[series][0];
            }
        }
        return sum;
    }

    private static double wisOverClean(Artefact artefact, int age, boolean isScreened) {
        double planted = 0;
        double clean = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            double[][] truth = simulated(random);
            double[][] reported = Arrays.stream(truth).map(double[]::clone).toArray(double[][]::new);
            IntStream.range(0, PLANTED).forEach(series -> artefact.plant(reported[series], STEPS - 1 - age, random));
            planted += wis(forecasts(reported, artefact.setting(), "screen=" + isScreened), truth);
            clean += wis(forecasts(truth, artefact.setting()), truth);
        }
        return planted / clean;
    }

    @ParameterizedTest
    @EnumSource
    @Tag("experiment")
    void anArtefactCostsAtMostAQuarterMoreWis(Artefact artefact) {
        for (int age : new int[] {0, 1, 3, 7}) {
            assertThat(wisOverClean(artefact, age, true))
                    .as("%d steps old", age)
                    .isLessThanOrEqualTo(1.25);
        }
        assertThat(wisOverClean(artefact, 0, false)).as("unscreened").isGreaterThan(1.5);
    }

    private static double[][] shifted(int seed, double factor, int readings) {
        double[][] counts = simulated(new Random(seed));
        for (int series = 0; series < PLANTED; series++) {
            for (int step = STEPS - readings; step < STEPS + HORIZON; step++) {
                counts[series][step] = Math.rint(factor * counts[series][step]);
            }
        }
        return counts;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 4, 10})
    void theIntervalCoversBothLevelsUntilTheNextReading(double factor) {
        for (int seed = 0; seed < SEEDS; seed++) {
            double[][] counts = shifted(seed, factor, 1);
            Forecast forecast = forecasts(counts).get(0);
            double usual =
                    forecasts(shifted(seed, 1, 1)).get(0).at(1, PANEL.levels().median());

            float low = forecast.at(1, 0);
            float high = forecast.at(1, forecast.levelCount() - 1);
            assertThat((float) usual).isBetween(low, high);
            assertThat((float) counts[0][STEPS - 1]).isBetween(low, high);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 4, 10})
    void aNewLevelIsBelievedFromItsSecondReading(double factor) {
        for (int readings : new int[] {2, 3, 5, 7, 10}) {
            double forecast = 0;
            double outcome = 0;
            for (int seed = 0; seed < SEEDS; seed++) {
                double[][] counts = shifted(seed, factor, readings);
                Forecast own = forecasts(counts).get(0);
                for (int h = 1; h <= HORIZON; h++) {
                    forecast += own.at(h, PANEL.levels().median()) / counts[0][0];
                    outcome += counts[0][STEPS - 1 + h] / counts[0][0];
                }
            }
            assertThat(forecast / outcome).as("after %d readings", readings).isBetween(0.8, 1.25);
        }
    }

    @Test
    void anOutbreakThatTheOtherSeriesShareIsBelievedAtOnce() {
        double[][] counts = simulated(new Random(1));
        Arrays.stream(counts).forEach(own -> own[STEPS - 1] *= 5);

        List<Forecast> forecasts = forecasts(counts);

        for (int series = 0; series < SERIES; series++) {
            double median = forecasts.get(series).at(1, PANEL.levels().median());
            assertThat(median / counts[series][STEPS - 1]).isBetween(0.8, 1.25);
        }
    }

    @Test
    void aCorrectionInATrailingMeanTakesNoQuantileBelowZero() {
        double[][] counts = simulated(new Random(1));
        counts[0][STEPS - 2] *= -20;

        Forecast forecast = forecasts(counts, "values.smooth=7").get(0);

        assertThat(IntStream.rangeClosed(1, HORIZON)
                        .mapToDouble(h -> forecast.at(h, 0))
                        .min())
                .hasValue(0);
    }

    @Test
    void aTrailingMeanKeepsASpikeOnlyForAsLongAsItsOutcomesDo() {
        double[][] clean = simulated(new Random(1));
        double[][] counts = simulated(new Random(1));
        double excess = 14 * counts[0][STEPS - 3];
        counts[0][STEPS - 3] += excess;

        Forecast spiked = forecasts(counts, "values.smooth=7").get(0);
        Forecast plain = forecasts(clean, "values.smooth=7").get(0);

        int median = PANEL.levels().median();
        for (int h = 1; h <= HORIZON; h++) {
            double expected = plain.at(h, median) + (h <= 4 ? excess / 7 : 0);
            assertThat(spiked.at(h, median) / expected).as("at horizon %d", h).isBetween(0.95, 1.05);
        }
    }
}

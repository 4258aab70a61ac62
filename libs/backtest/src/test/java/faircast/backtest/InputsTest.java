package faircast.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.calendar.DatedEvents;
import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.models.ShippedModels;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Simulated daily sales, which halve on holidays and rise with the heat. */
class InputsTest {
    private static final int DAYS = 560;
    private static final List<String> IDS =
            IntStream.range(0, 8).mapToObj(i -> "s" + i).toList();

    private static Dataset sales(String... settings) {
        Panel panel = Panel.of(Settings.of("name=sales", "step=1d", "horizon=3", "training.every=never")
                .assignAll(settings));
        DatedEvents holidays = DatedEvents.of(Panel.of("name=truth", "step=1d", "holidays=ES-MD"));
        long first = LocalDate.of(2022, 7, 1).toEpochDay();
        Random random = new Random(1);
        List<Frame> frames = new ArrayList<>();
        for (long step = first; step < first + DAYS; step++) {
            double[] heat = DoubleStream.generate(() -> 20 + 4 * random.nextGaussian())
                    .limit(IDS.size())
                    .toArray();
            boolean isClosed = holidays.share(DatedEvents.HOLIDAY, step) > 0
                    || LocalDate.ofEpochDay(step).getDayOfWeek() == DayOfWeek.SUNDAY;
            double[] values = Arrays.stream(heat)
                    .map(degrees -> (isClosed ? 0.5 : 1) * (160 + 2 * degrees + random.nextGaussian()))
                    .toArray();
            frames.add(new Frame(step, IDS, values, Map.of("heat", heat)));
        }
        return new Dataset(panel, Catalog.EMPTY, IDS, frames);
    }

    /** The medians' mean error on the holidays or on the other days, from October to January. */
    private static double error(Dataset data, boolean isOnHolidays) {
        DatedEvents holidays = DatedEvents.of(Panel.of("name=truth", "step=1d", "holidays=ES-MD"));
        return Replays.forecasts(data, Replays.origins(data, 460, DAYS - 4)).stream()
                .filter(forecast -> (holidays.share(DatedEvents.HOLIDAY, forecast.origin() + 2) > 0) == isOnHolidays)
                .mapToDouble(forecast ->
                        Math.abs(forecast.at(2, data.panel().levels().median())
                                - data.frames()
                                        .get((int) (forecast.origin() + 2 - data.firstStep()))
                                        .values()[IDS.indexOf(forecast.series())]))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"trees, 0.5", "graph, 0.85"})
    void holidaysAndACovariateThatIsKnownAheadCutTheErrors(String model, double share) {
        Dataset plain = sales("model=" + model, "covariates=heat");
        Dataset told = sales("model=" + model, "known-ahead=heat", "holidays=ES-MD");

        assertThat(error(told, true)).isLessThan(error(plain, true) / 2);
        assertThat(error(told, false)).isLessThan(share * error(plain, false));
    }

    @Test
    void aFlagThatIsSeldomOnIsLearnedFrom() {
        Random random = new Random(1);
        List<Frame> frames = new ArrayList<>();
        for (int day = 0; day < 300; day++) {
            double[] promoted = new double[IDS.size()];
            Arrays.fill(promoted, day == 299 || random.nextInt(20) == 0 ? 1 : 0);
            double[] sold = Arrays.stream(promoted)
                    .map(on -> 100 + 80 * on + random.nextGaussian())
                    .toArray();
            frames.add(new Frame(day, IDS, sold, Map.of("promoted", promoted)));
        }
        Panel panel = Panel.of(
                "name=p", "step=1d", "horizon=1", "model=trees", "known-ahead=promoted", "training.every=never");
        Dataset data = new Dataset(panel, Catalog.EMPTY, IDS, frames);

        assertThat(Replays.forecasts(data, Replays.origins(data, 298, 298)))
                .hasSize(IDS.size())
                .allMatch(forecast -> Math.abs(forecast.at(1, panel.levels().median()) - 180) < 10);
    }

    @Test
    void anInputThatNoModelUsesIsPointedOut() {
        assertThat(ShippedModels.MODELS.unusedInputs(
                        sales("model=theta", "holidays=US").panel()))
                .containsExactly(
                        "none of this panel's models uses holidays or events; these do: graph, trees, fairfor, tft");
        assertThat(ShippedModels.MODELS.unusedInputs(sales("holidays=US").panel()))
                .isEmpty();
    }
}

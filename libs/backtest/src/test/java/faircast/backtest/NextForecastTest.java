package faircast.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.simulation.Counties;
import faircast.core.simulation.Scenario;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NextForecastTest {
    private final List<String> notes = new ArrayList<>();

    private List<Forecast> next(Dataset data) {
        Progress noting = new Progress() {
            @Override
            public void at(String task, long done, long total) {}

            @Override
            public void note(String line) {
                notes.add(line);
            }
        };
        return new BacktestRunner(data, ShippedModels.MODELS, noting).next();
    }

    @Test
    void aWeeklyFileTakesOneRoundForEachTrainedMember() {
        List<Forecast> forecasts = next(Counties.simulate(Scenario.of(40, 60, 3)));

        assertThat(notes)
                .filteredOn(note -> !note.startsWith("the correction"))
                .hasSize(2)
                .allMatch(note -> note.contains("version 1 passed"));
        assertThat(forecasts).hasSize(40).extracting(Forecast::model).containsOnly("auto+graph+trees");
    }

    @Test
    void aPanelThatBorrowsHasTreesFromItsFirstSteps() {
        Dataset all = Counties.simulate(Scenario.of(40, 80, 3));
        long start = all.frames().get(75).step();
        Dataset young = all.between(start, all.lastStep());

        assertThat(next(young)).extracting(Forecast::model).containsOnly("auto");
        assertThat(next(Replays.with(young, "training.related=earlier.csv")
                        .withRelated(List.of(all.between(all.firstStep(), start - 1)))))
                .extracting(Forecast::model)
                .contains("auto+trees");
    }

    @Test
    void countsThatHaveNeverBeenNegativeAreNotForecastToBe() {
        Dataset data = Shape.MOSTLY_ZEROS.simulate(7, "holt");

        assertThat(next(data)).allMatch(forecast -> forecast.at(1, 0) == 0);
        assertThat(next(Replays.with(data, "values.min=-100"))).allMatch(forecast -> forecast.at(1, 0) < 0);
    }
}

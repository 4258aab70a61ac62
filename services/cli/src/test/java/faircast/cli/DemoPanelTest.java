package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.backtest.Backtest;
import faircast.backtest.BacktestRunner;
import faircast.backtest.replay.Origins;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.panel.Panel;
import faircast.fairness.alerts.Alert;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.GroupingFigures;
import faircast.fairness.report.Report;
import faircast.models.ShippedModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoPanelTest {
    @Test
    void aCountysWeekComesShortAndIsCompletedWithTheNext() {
        DemoPanel counties = DemoPanel.all().get(1);
        double[] whole = counties.data().frames().get(counties.past()).values();

        double[] first = counties.framesAt(counties.ticksPerStep() - 1).get(1).values();
        double[] later =
                counties.framesAt(2 * counties.ticksPerStep() - 1).get(0).values();

        assertThat(Arrays.stream(first).sum() / Arrays.stream(whole).sum()).isBetween(0.85, 0.95);
        assertThat(later).isEqualTo(whole);
    }

    @Test
    void aTrainedModelServesAndTheDisturbedGroupsAlertFiresAndResolves() {
        DemoPanel roads = DemoPanel.all().get(0);
        Dataset data = roads.data();
        long live = data.firstStep() + roads.past();
        List<Forecast> forecasts = new ArrayList<>();

        List<Alert> alerts = new BacktestRunner(data, ShippedModels.MODELS, Progress.SILENT)
                .evaluate(new Origins(live, data.lastStep()), forecasts::add).result().alerts().stream()
                        .filter(alert -> alert.kind() == Alert.Kind.ERROR_PARITY)
                        .toList();

        assertThat(forecasts.get(forecasts.size() - 1).modelVersion()).isEqualTo(1);
        assertThat(alerts).extracting(Alert::status).containsExactly(Alert.Status.FIRING, Alert.Status.RESOLVED);
        assertThat(alerts.get(0).group()).contains(DemoPanel.DISTURBED_GROUP);
        assertThat(data.panel().grid().stepOf(alerts.get(0).time()) - live)
                .isBetween((long) DemoPanel.DISTURBED_FROM, (long) DemoPanel.DISTURBED_TO);
    }

    @Test
    void theCountiesHaveStatesThatAreLargeEnoughToJudge() {
        Dataset counties = DemoPanel.all().get(1).data();
        Dataset simple = counties.withPanel(Panel.of(counties.panel().settings().with("model", "last-value")));

        Report report = Backtest.run(
                        simple, ShippedModels.MODELS, simple.lastStep() - 8, simple.lastStep(), forecast -> {})
                .report();

        assertThat(report.groupings()).extracting(GroupingFigures::name).containsExactly("state");
        assertThat(report.groupings().get(0).groups()).hasSize(4).allMatch(GroupFigures::judged);
    }
}

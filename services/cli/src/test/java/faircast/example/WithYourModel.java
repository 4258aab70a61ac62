package faircast.example;

import faircast.backtest.Backtest;
import faircast.core.contract.ModelContract;
import faircast.core.history.Dataset;
import faircast.core.model.MemberWeights;
import faircast.core.model.Models;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.forecaster.Forecaster;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.service.Service;
import faircast.kafka.service.ServiceContext;
import faircast.models.ShippedModels;
import faircast.trainer.Trainer;
import java.nio.file.Path;
import java.util.List;

final class WithYourModel {
    static final Models MODELS = ShippedModels.MODELS.with(new DampedDrift());
    static final Panel PANEL =
            Panel.of("name=shops", "step=1d", "horizon=3", "auto.members=[last-value, seasonal, drift]");

    private WithYourModel() {}

    static void test() {
        ModelContract.of(new DampedDrift()).verify();
    }

    static MemberWeights backtest(Dataset data, Path results) {
        Backtest backtest =
                Backtest.run(data.withPanel(PANEL), MODELS, data.lastStep() - 20, data.lastStep(), forecast -> {});
        backtest.writeTo(results);
        return backtest.weights();
    }

    static List<Service> stream(ServiceContext context) {
        new PanelEditor(context.cluster(), context.panels()).apply(PANEL, Catalog.EMPTY);
        return List.of(Forecaster.start(context, MODELS), Trainer.start(context, MODELS));
    }
}

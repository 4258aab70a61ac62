package faircast.backtest;

import faircast.backtest.evaluation.Evaluation;
import faircast.backtest.replay.Origins;
import faircast.backtest.replay.Replay;
import faircast.backtest.replay.Replayed;
import faircast.backtest.report.FanSampler;
import faircast.backtest.report.ModelRun;
import faircast.backtest.revisions.VersionSpan;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.model.Nowcast;
import faircast.core.panel.Panel;
import faircast.core.panel.Training.Debias;
import faircast.core.settings.Settings;
import faircast.core.training.Coach;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Round;
import faircast.tables.cells.CellText;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** What can be done with a dataset and its panel's model, without Kafka. */
public record BacktestRunner(Dataset data, Models models, Progress progress) {
    /** Forecasts from each origin, hands over every forecast as it is made, and judges them. */
    public ModelRun evaluate(Origins origins, Consumer<Forecast> made) {
        return evaluate(origins, made, nowcast -> {});
    }

    /** The same, and hands over the nowcasts of data that has versions. */
    public ModelRun evaluate(Origins origins, Consumer<Forecast> made, Consumer<Nowcast> nowcast) {
        Panel panel = data.panel();
        Evaluation evaluation = new Evaluation(
                name(),
                panel,
                data.catalog(),
                data.between(origins.first(), origins.first()).byShard().keySet());
        FanSampler fans = new FanSampler(panel.levels());
        AbsentTimesNote absent = new AbsentTimesNote();
        Replayed replayed = Replay.run(
                data,
                origins,
                models,
                (shard, outcomes, forecasts, nowcasts) -> {
                    nowcasts.forEach(nowcast);
                    evaluation.add(shard, outcomes, forecasts);
                    forecasts.forEach(made.andThen(fans::add).andThen(absent::add));
                },
                progress);
        absent.line(panel.grid()).ifPresent(progress::note);
        CorrectionNote.of(replayed.corrections()).ifPresent(progress::note);
        return new ModelRun(
                evaluation.result(),
                fans,
                replayed.decisions(),
                models.learnedByAny(replayed.models()),
                replayed.weights(),
                replayed.corrections());
    }

    /** The model's name, with its debiasing if it has any: {@code tft+demopts}. */
    public String name() {
        Panel panel = data.panel();
        Debias debias = panel.training().debias();
        boolean debiased = debias != Debias.NONE && models.trainedFor(panel).isPresent();
        return panel.model() + (debiased ? "+" + Settings.word(debias) : "");
    }

    /** The steps after the data's end. */
    public List<Forecast> next() {
        return outlook().forecasts();
    }

    /** The same, with the nowcasts of the steps before. */
    public Replay.Outlook outlook() {
        Replay.Outlook outlook = Replay.next(data, models, progress);
        VersionSpan.of(data)
                .ifPresent(span -> progress.note("replayed " + span.describe() + "; " + useOfNowcast(outlook)));
        List<Forecast> next = outlook.forecasts();
        Set<String> forecast = next.stream().map(Forecast::series).collect(Collectors.toSet());
        List<String> left =
                data.series().stream().filter(id -> !forecast.contains(id)).toList();
        if (!left.isEmpty()) {
            progress.note(left.size() + " of " + data.series().size()
                    + " series have no recent value, and get no forecast: " + CellText.shown(left, 3));
        }
        AbsentTimesNote absent = new AbsentTimesNote();
        next.forEach(absent::add);
        absent.line(data.panel().grid()).ifPresent(progress::note);
        CorrectionNote.of(outlook.corrections()).ifPresent(progress::note);
        return outlook;
    }

    private String useOfNowcast(Replay.Outlook outlook) {
        if (outlook.nowcasts().isEmpty()) {
            return "there is no nowcast";
        }
        return data.panel().nowcast().isUsed()
                ? "the nowcast of the newest values has " + Math.round(100 * outlook.nowcastWeight())
                        + "% of the weight"
                : data.panel().model() + " sees the values as reported, and with --set nowcast.use=true their nowcast";
    }

    /** The same model on the final values alone. It says nothing, since it would repeat what the first run said. */
    public BacktestRunner onFinalData() {
        Progress quiet = new Progress() {
            @Override
            public void at(String task, long done, long total) {
                progress.at(task + " on final data", done, total);
            }

            @Override
            public void note(String line) {}
        };
        return new BacktestRunner(data.withVersions(List.of()), models, quiet);
    }

    /** A first round of training on all of the data, for one trained member or by default the panel's first. */
    public Round train(Optional<String> member) {
        Panel panel = data.panel();
        List<ModelType.Trained> trained = models.allTrainedFor(panel);
        if (trained.isEmpty()) {
            throw panel.isAuto()
                    ? panel.settings().invalid(Panel.MEMBERS, "has no model that needs training; try --model graph")
                    : panel.settings().invalid("model", "learns as it goes, and needs no training; try --model graph");
        }
        ModelType.Trained type = trained.stream()
                .filter(one -> member.map(one.name()::equals).orElse(true))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        member.orElseThrow() + " is not one of this panel's trained models, which are "
                                + trained.stream().map(ModelType::name).collect(Collectors.joining(", "))
                                + "; list it in " + Panel.MEMBERS));
        return new Coach(models).train(type, data.shardHistories(), Optional.empty(), 1, Trigger.REQUEST, progress);
    }
}

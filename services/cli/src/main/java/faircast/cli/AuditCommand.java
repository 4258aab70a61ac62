package faircast.cli;

import faircast.backtest.PrintedHeadline;
import faircast.backtest.Results;
import faircast.backtest.Scoreboard;
import faircast.backtest.audit.SubmissionAudit;
import faircast.backtest.ranking.Leaderboard;
import faircast.backtest.report.ModelRun;
import faircast.backtest.report.ReportContent;
import faircast.backtest.report.ReportPage;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.tables.DataFiles;
import faircast.tables.submissions.HubFolder;
import faircast.tables.submissions.SubmissionReader;
import faircast.tables.submissions.Submissions;
import faircast.tables.submissions.Submissions.OnInvalid;
import faircast.tables.submissions.TruthFile;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "audit",
        description =
                "Scores, audits and ranks anyone's forecasts: a forecast hub, its submissions, or Faircast's files.",
        footer = {
            "",
            "Models are compared pair by pair, on the forecasts that both made. An invalid file is named and left out. A panel file adds groups.",
            "",
            "Examples:",
            "  faircast audit rsv-forecast-hub --baseline RSVHub-baseline --out results",
            "  faircast audit 2026-07-18-*.csv --truth admissions.csv \\",
            "      --target 'wk inc covid hosp' --out results"
        })
final class AuditCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "FORECASTS",
            description = "A hub's folder, or files of forecasts, or folders of them.")
    private List<Path> forecasts;

    @Option(names = "--truth", paramLabel = "FILE", description = "What happened. Default: the hub's target-data.")
    private @Nullable Path truth;

    @Option(
            names = "--target",
            paramLabel = "NAME",
            description = "The hubverse target, if there are several. Default: the hub's first.")
    private @Nullable String target;

    @Option(
            names = "--baseline",
            paramLabel = "MODEL",
            description = "The model that scores are relative to. Default: the geometric mean of all.")
    private @Nullable String baseline;

    @Option(
            names = "--skip-invalid",
            description =
                    "Leaves out only the forecasts whose quantiles cross or are missing, and not their whole file.")
    private boolean skipInvalid;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Gets report.html and summary.json.")
    private Path out = Path.of("");

    @Mixin
    private PanelOptions panel;

    @Override
    public void run() {
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Settings settings = panel.settings();
            TruthFile truthFile = new TruthFile(truthPath(), settings, progress);
            Submissions submissions = read(settings, truthFile, progress);
            DataFiles truthFiles = truthFile.files(submissions, progress);
            Dataset outcomes = TruthFile.load(truthFiles, submissions, progress);
            KnownSettings.check(outcomes.panel());
            ZoneId zone = outcomes.panel().grid().zone();
            if (!zone.equals(Panel.zoneOf(settings))) {
                // The zone was inferred from the truth's offsets, and the forecasts' dates are days of that zone.
                submissions = read(settings.with("zone", zone.getId()), truthFile, Progress.SILENT);
            }
            List<Path> inputs = new ArrayList<>(submissions.files());
            inputs.addAll(truthFile.parts());
            inputs.addAll(truthFiles.paths());
            panel.file().ifPresent(inputs::add);
            try (Results results = new Results(out, inputs)) {
                ReportContent content =
                        new SubmissionAudit(submissions, outcomes).run(Optional.ofNullable(baseline), progress);
                results.write(content);
                progress.note("the report is " + out.resolve(ReportPage.FILE_NAME));
                spec.commandLine()
                        .getOut()
                        .println(tables(content, submissions)
                                + PrintedHeadline.of(bestOf(content).result()));
            }
        }
    }

    /** The one that the report opens on. */
    private static ModelRun bestOf(ReportContent content) {
        String best = content.ranking().orElseThrow().standings().get(0).model();
        return content.runs().stream()
                .filter(run -> run.result().model().equals(best))
                .findFirst()
                .orElseThrow();
    }

    private Path truthPath() {
        return Optional.ofNullable(truth)
                .or(() -> HubFolder.among(forecasts).map(HubFolder::truth))
                .orElseThrow(
                        () -> new InputException(
                                "name the file of outcomes with --truth FILE; only a hub's folder, which has model-output and target-data, needs none"));
    }

    private Submissions read(Settings settings, TruthFile truthFile, Progress progress) {
        OnInvalid onInvalid = skipInvalid ? OnInvalid.LEAVE_OUT_FORECAST : OnInvalid.LEAVE_OUT_FILE;
        return new SubmissionReader(Optional.ofNullable(target), settings, onInvalid, truthFile, progress)
                .read(forecasts);
    }

    /** The scoreboard has a column for each model, and a hub has too many for that. */
    private String tables(ReportContent content, Submissions submissions) {
        String leaderboard = Leaderboard.of(content.ranking().orElseThrow());
        if (submissions.hub().map(HubFolder::folder).filter(forecasts::contains).isPresent()) {
            return leaderboard;
        }
        return Scoreboard.of(content.runs().stream().map(ModelRun::result).toList()) + "\n\n" + leaderboard;
    }
}

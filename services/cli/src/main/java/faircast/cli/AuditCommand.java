package faircast.cli;

import faircast.backtest.Results;
import faircast.backtest.Scoreboard;
import faircast.backtest.audit.SubmissionAudit;
import faircast.backtest.report.ModelRun;
import faircast.backtest.report.ReportPage;
import faircast.core.Progress;
import faircast.core.history.Dataset;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.tables.DataFiles;
import faircast.tables.submissions.Submissions;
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
        description = "Scores and audits anyone's forecasts: Faircast's forecasts files, and hubverse submissions.",
        footer = {
            "",
            "Several models are compared on the forecasts that they share. A panel file adds groups.",
            "",
            "Example:",
            "  faircast audit 2026-07-18-*.csv --truth admissions.csv \\",
            "      --target 'wk inc covid hosp' --out results"
        })
final class AuditCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FORECASTS", description = "Files of forecasts, or folders of them.")
    private List<Path> forecasts;

    @Option(names = "--truth", paramLabel = "FILE", required = true, description = "What happened.")
    private Path truth = Path.of("");

    @Option(names = "--target", paramLabel = "NAME", description = "The hubverse target, if there are several.")
    private @Nullable String target;

    @Option(
            names = "--skip-invalid",
            description =
                    "Leaves out, for every model, forecasts whose quantiles cross or are missing, instead of stopping.")
    private boolean skipInvalid;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Gets report.html and summary.json.")
    private Path out = Path.of("");

    @Mixin
    private PanelOptions panel;

    @Override
    public void run() {
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Settings settings = panel.settings();
            Submissions submissions = read(settings, progress);
            DataFiles truthFiles = TruthFile.files(truth, settings, submissions, progress);
            Dataset outcomes = TruthFile.load(truthFiles, submissions, progress);
            KnownSettings.check(outcomes.panel());
            ZoneId zone = outcomes.panel().grid().zone();
            if (!zone.equals(Panel.zoneOf(settings))) {
                // The zone was inferred from the truth's offsets, and the forecasts' dates are days of that zone.
                submissions = read(settings.with("zone", zone.getId()), Progress.SILENT);
            }
            List<Path> inputs = new ArrayList<>(submissions.files());
            inputs.addAll(truthFiles.paths());
            panel.file().ifPresent(inputs::add);
            try (Results results = new Results(out, inputs)) {
                List<ModelRun> runs = new SubmissionAudit(submissions, outcomes).run(progress);
                results.write(outcomes, runs);
                progress.note("the report is " + out.resolve(ReportPage.FILE_NAME));
                spec.commandLine()
                        .getOut()
                        .println(Scoreboard.of(
                                runs.stream().map(ModelRun::result).toList()));
            }
        }
    }

    private Submissions read(Settings settings, Progress progress) {
        Submissions.OnInvalid onInvalid = skipInvalid ? Submissions.OnInvalid.SKIP : Submissions.OnInvalid.REFUSE;
        return Submissions.read(forecasts, Optional.ofNullable(target), settings, onInvalid, progress);
    }
}

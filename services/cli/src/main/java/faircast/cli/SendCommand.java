package faircast.cli;

import faircast.core.InputException;
import faircast.core.time.StepSize;
import faircast.tables.feed.PipeStart;
import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "send",
        description =
                "Applies a panel or keeps the running one, declares a file's series, and sends its data in time order.",
        footer = {
            "%nExamples:",
            "  faircast send cases.csv --panel cases.yaml --to 2020-10-03",
            "  faircast send ten-years.csv --panel cases.yaml --newest-only",
            "  faircast send https://example.org/cases.csv --panel cases.yaml --every 1h",
            "  tail -n +1 -f speeds.csv | faircast send - --panel speeds.yaml"
        })
final class SendCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Mixin
    private SendOptions options;

    @Option(
            names = "--every",
            paramLabel = "TIME",
            description = "Fetches the file or URL again this often, such as 30s or 1h, and sends what changed.")
    private @Nullable String every;

    @Option(
            names = "--stdin",
            paramLabel = "auto|lines|whole",
            description = "Whether - is sent line by line, or when it has ended. Default: by line if its writer waits.")
    private PipeStart.Mode stdin = PipeStart.Mode.AUTO;

    @Option(
            names = "--as-reported",
            description =
                    "Sends the data's versions to a new panel one by one, so that it learns how values get revised.")
    private boolean asReported;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public void run() {
        data.requireOneModel();
        options.requireTimes();
        if (stdin == PipeStart.Mode.LINES && !data.isStandardInput()) {
            throw new InputException("--stdin lines needs - as the only file");
        }
        if (asReported && (every != null || options.hasSpan() || stdin == PipeStart.Mode.LINES)) {
            throw new InputException(
                    "--as-reported sends whole versions once, so it takes no --every, --from, --to or --stdin lines");
        }
        if (options.isNewestOnly() && every != null) {
            throw new InputException(
                    "--newest-only is for loading a history once; send it first, and then use --every");
        }
        PrintWriter out = spec.commandLine().getOut();
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr());
                Destination destination = new Destination(clusterOptions, data.panelName(), options)) {
            WholeSend whole = new WholeSend(destination, options, out, progress);
            if (asReported) {
                new VersionsSend(destination, options, out, progress).run(data);
            } else if (every != null) {
                new RepeatedSend(data, options, destination, out, progress).run(period(every));
            } else if (data.isStandardInput()) {
                new PipeSend(data, options, destination, out, progress).run(stdin, whole);
            } else {
                whole.run(data);
            }
        }
    }

    private static Duration period(String typed) {
        try {
            return StepSize.parse(typed).nominal();
        } catch (IllegalArgumentException e) {
            throw new InputException("--every " + e.getMessage() + ", not \"" + typed + "\"", e);
        }
    }
}

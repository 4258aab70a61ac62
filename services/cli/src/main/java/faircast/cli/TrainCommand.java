package faircast.cli;

import faircast.backtest.BacktestRunner;
import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.model.ModelFile;
import faircast.core.training.Decision.Verdict;
import faircast.core.training.Round;
import faircast.models.ShippedModels;
import faircast.tables.output.GroupsWriter;
import faircast.tables.output.OutputFile;
import faircast.tables.output.TableOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "train",
        description = "Fits a panel's model on a file, and writes it if it passes the gate.",
        footer = {
            "",
            "Example:",
            "  faircast train speeds.csv --panel roads.yaml --out roads.model",
            "  faircast model publish roads.model"
        })
final class TrainCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Option(names = "--to", paramLabel = "T", description = "The last step to fit on (default: the data's last).")
    private @Nullable String to;

    @Option(
            names = "--member",
            paramLabel = "MODEL",
            description = "Which trained member of auto.members (default: the first).")
    private @Nullable String member;

    @Option(names = "--out", paramLabel = "FILE", description = "Gets the model (default: PANEL.model).")
    private @Nullable Path out;

    @Option(names = "--groups", paramLabel = "FILE", description = "Gets a series file with fairfor's learned groups.")
    private @Nullable Path groups;

    @Override
    public Integer call() throws IOException {
        data.requireOneModel();
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Dataset dataset = upToTheEnd(data.load(progress));
            Path path = Objects.requireNonNullElse(out, Path.of(dataset.panel().name() + ".model"));
            try (OutputFile file = OutputFile.create(path, data.inputs());
                    TableOutput grouped = groups == null ? null : TableOutput.file(groups, data.inputs())) {
                Round round =
                        new BacktestRunner(dataset, ShippedModels.MODELS, progress).train(Optional.ofNullable(member));
                String line = round.decision().describe(dataset.panel().grid());
                if (round.model().isEmpty()) {
                    throw round.decision().verdict() == Verdict.SKIPPED
                            ? new InputException(line)
                            : new IllegalStateException(line);
                }
                file.stream().write(round.model().get().toBytes());
                file.commit();
                spec.commandLine().getOut().println(line + "\nthe model is " + path);
                if (grouped != null) {
                    ModelFile model = round.model().get();
                    GroupsWriter.write(
                            grouped, model.card().model(), ShippedModels.MODELS.learned(model), dataset.catalog());
                }
                return 0;
            }
        }
    }

    private Dataset upToTheEnd(Dataset all) {
        if (to == null) {
            return all;
        }
        Dataset earlier = all.between(
                Long.MIN_VALUE, TimeOptions.last(to, all.panel().grid()).orElseThrow());
        if (earlier.frames().isEmpty()) {
            throw new InputException(
                    "the data begin at " + all.panel().grid().format(all.firstStep()) + ", after --to " + to);
        }
        return earlier;
    }
}

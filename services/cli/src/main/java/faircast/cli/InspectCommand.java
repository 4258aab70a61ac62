package faircast.cli;

import faircast.core.InputException;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.source.TopicInspection;
import faircast.tables.Inspection;
import faircast.tables.output.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Shows how a file or a topic is read. */
@Command(
        name = "inspect",
        description = "Says what it understands of a file or a topic, and prints a panel file to start from.",
        modelTransformer = InspectCommand.FileIsOptional.class,
        footer = {
            "",
            "Examples:",
            "  faircast inspect cases.xlsx --out cases.yaml",
            "  faircast inspect --topic detectors --out roads.yaml"
        })
final class InspectCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Option(
            names = "--topic",
            paramLabel = "NAME",
            description = "A topic to sample in place of a file (see docs/sources.md).")
    private @Nullable String topic;

    @Option(names = "--out", paramLabel = "P.yaml", description = "Also saves the panel file, which must be new.")
    private @Nullable Path out;

    @Mixin
    private ClusterOptions clusterOptions;

    /** Every other command that has {@link DataOptions} needs a file. */
    static final class FileIsOptional implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            PositionalParamSpec files = command.positionalParameters().get(0);
            return command.remove(files)
                    .addPositional(
                            files.toBuilder().arity("0..*").required(false).build());
        }
    }

    @Override
    public void run() {
        if (data.typed().isEmpty() == (topic == null)) {
            throw new InputException(
                    "give a FILE to inspect, or --topic NAME" + (topic == null ? "" : ", and not both"));
        }
        if (out != null && Files.exists(out)) {
            throw new InputException(
                    out + " is there already, and may hold your edits; remove it, or give another --out");
        }
        Function<Path, String> panelFile = topic == null ? ofFiles() : ofTopic(topic);
        if (out != null) {
            OutputFile.write(out, topic == null ? data.inputs() : List.of(), panelFile.apply(out.resolveSibling("")));
        }
        spec.commandLine().getOut().print(panelFile.apply(Path.of("")));
    }

    /** The panel file, for the folder that it is to be kept in. */
    private Function<Path, String> ofFiles() {
        try (TerminalProgress progress = new TerminalProgress(spec.commandLine().getErr())) {
            Inspection inspection = Inspection.of(data.files(), progress);
            KnownSettings.check(inspection.panel());
            return inspection::asPanelFile;
        }
    }

    private Function<Path, String> ofTopic(String name) {
        Settings given = data.panel().settings();
        try (Cluster cluster = clusterOptions.connect()) {
            TopicInspection inspection = TopicInspection.of(cluster, name, given);
            KnownSettings.check(Panel.of(inspection.settings()));
            return folder -> Inspection.panelFile(inspection.findings(), inspection.settings(), folder);
        }
    }
}

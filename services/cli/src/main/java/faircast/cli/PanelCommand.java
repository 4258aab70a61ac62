package faircast.cli;

import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.core.settings.Settings;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.PanelEditor;
import faircast.kafka.panels.Panels;
import faircast.tables.FileKeys;
import faircast.tables.PanelDeclaration;
import faircast.tables.PanelFile;
import faircast.tables.RelatedFile;
import faircast.tables.output.Columns;
import faircast.tables.output.PanelWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "panel",
        description = "Creates, changes, shows and deletes the panels that are running.",
        footer = {"%nExample:", "  faircast panel apply cases.yaml"})
final class PanelCommand {
    @Spec
    private CommandSpec spec;

    @Command(
            description = "Creates a panel from its file, or changes it. With no file, changes only what --set names.",
            footer = {
                "%nExamples:",
                "  faircast panel apply cases.yaml",
                "  faircast panel apply --set name=cases --set horizon=8"
            })
    void apply(
            @Parameters(paramLabel = "P.yaml", arity = "0..1", description = "The panel file.") @Nullable Path file,
            @Mixin PanelOptions options,
            @Mixin ClusterOptions clusterOptions) {
        if (file != null && options.file().isPresent()) {
            throw new InputException("give one panel file, not both " + file + " and "
                    + options.file().get());
        }
        Settings given = file == null ? options.settings() : options.overriding(PanelFile.read(file));
        if (given.entries().isEmpty()) {
            throw new InputException("give a panel file, as in \"faircast panel apply cases.yaml\"");
        }
        boolean hasFile = file != null || options.file().isPresent();
        try (Cluster cluster = clusterOptions.connect();
                Panels panels = Panels.follow(cluster);
                TerminalProgress progress =
                        new TerminalProgress(spec.commandLine().getErr())) {
            Optional<DefinedPanel> before = given.text("name").flatMap(panels::find);
            Optional<Panel> kept = before.filter(unused -> !hasFile).map(DefinedPanel::panel);
            Settings settings =
                    kept.map(running -> options.overriding(running.settings())).orElse(given);
            PanelDeclaration declared = PanelOptions.declare(settings, progress);
            Optional<Dataset> related = kept.isPresent()
                    ? options.relatedForRunning(kept.get(), progress)
                    : RelatedFile.read(settings, declared.panel().grid(), progress);
            PanelEditor editor = new PanelEditor(cluster, panels);
            DefinedPanel after =
                    apply(declared, settings, related.map(editor::withRelated).orElse(editor), panels);
            warningFor(after, panels).ifPresent(progress::note);
            new PanelChange(before, after).lines().forEach(out()::println);
            SourceCheck.run(after, cluster).forEach(line -> out().println("  " + line));
        }
    }

    /** What to say of a panel whose related panel has gone, or has come back with another grid. */
    static Optional<String> warningFor(DefinedPanel defined, Panels panels) {
        return panels.relatedPanelProblem(defined.panel())
                .map(problem -> defined.id().name() + " trains without " + Training.RELATED_PANEL + ": " + problem);
    }

    private static DefinedPanel apply(PanelDeclaration declared, Settings settings, PanelEditor editor, Panels panels) {
        Panel panel = FileKeys.withLayout(panels.withRunningInterval(declared.panel()), settings);
        // Only a series file says which series there are. A file of edges adds to those that have been declared.
        boolean listsSeries = FileKeys.namesSeriesFile(settings)
                && !declared.catalog().series().isEmpty();
        return listsSeries
                ? editor.apply(panel, declared.catalog())
                : editor.applyKeepingSeries(panel, declared.catalog());
    }

    @Command(
            description = "Lists the panels.",
            footer = {"%nExample:", "  faircast panel list"})
    void list(@Mixin ClusterOptions clusterOptions) {
        try (Cluster cluster = clusterOptions.connect();
                Panels panels = Panels.follow(cluster)) {
            Columns table = new Columns("PANEL", "VERSION", "STEP", "HORIZON", "MODEL", "SERIES");
            for (DefinedPanel defined : panels.all()) {
                Panel panel = defined.panel();
                table.add(
                        panel.name(),
                        defined.version(),
                        panel.grid().size(),
                        panel.horizon(),
                        panel.model(),
                        defined.catalog().series().size());
            }
            table.print(out());
        }
    }

    @Command(
            description = "Prints a panel's settings, as YAML.",
            footer = {"%nExample:", "  faircast panel show cases"})
    void show(@Mixin PanelName name, @Mixin ClusterOptions clusterOptions) {
        String wanted = name.required();
        try (Cluster cluster = clusterOptions.connect();
                Panels panels = Panels.follow(cluster)) {
            DefinedPanel defined = panels.require(wanted);
            out().println("# version " + defined.version() + ", "
                    + defined.catalog().series().size() + " declared series");
            warningFor(defined, panels).ifPresent(warning -> out().println("# " + warning));
            out().print(PanelWriter.yaml(defined.panel().settings()));
        }
    }

    @Command(
            description = "Deletes a panel, with its history, models, forecasts, reports and alerts.",
            footer = {"%nExample:", "  faircast panel delete cases"})
    void delete(@Mixin PanelName name, @Mixin ClusterOptions clusterOptions) {
        String wanted = name.required();
        try (Cluster cluster = clusterOptions.connect();
                Panels panels = Panels.follow(cluster)) {
            if (!new PanelEditor(cluster, panels).delete(wanted)) {
                throw panels.unknown(wanted);
            }
            out().println(wanted + ": deleted");
            panels.all().stream()
                    .filter(other -> other.panel().relatedPanel().equals(Optional.of(wanted)))
                    .forEach(other -> warningFor(other, panels).ifPresent(out()::println));
        }
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}

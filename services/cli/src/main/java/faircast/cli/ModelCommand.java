package faircast.cli;

import faircast.core.InputException;
import faircast.core.model.LearnedEdge;
import faircast.core.model.ModelFile;
import faircast.core.panel.Panel;
import faircast.core.state.UnreadableStateException;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.models.ShippedModels;
import faircast.tables.output.CsvLine;
import faircast.tables.output.GroupsWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "model",
        description = "Lists, publishes and rolls back trained models, and prints their learned graphs.",
        footer = {"%nExample:", "  faircast model list cases"})
final class ModelCommand {
    @Spec
    private CommandSpec spec;

    /** Work on a running cluster's panels and models. */
    private interface Work {
        void run(Panels panels, PublishedModels models);
    }

    @Command(
            description = "Lists the kept models and the gate's decisions, for one panel or for all.",
            footer = {"%nExample:", "  faircast model list cases --groups"})
    void list(
            @Mixin PanelName name,
            @Option(names = "--groups", description = "Also shows each group's figures at the gate.") boolean groups,
            @Mixin ClusterOptions cluster) {
        on(cluster, (panels, models) -> {
            ModelTables tables = new ModelTables();
            name.given()
                    .map(one -> List.of(panels.require(one)))
                    .orElseGet(panels::all)
                    .forEach(defined -> tables.add(defined.panel(), models.shelf(defined.id())));
            tables.print(out());
            if (groups) {
                tables.printGroups(out());
            }
        });
    }

    @Command(
            description = "Has a model file from \"faircast train\" serve a panel, without the gate.",
            footer = {"%nExample:", "  faircast model publish cases.model"})
    void publish(
            @Parameters(paramLabel = "FILE", description = "The model file.") Path path,
            @Option(names = "--panel", paramLabel = "NAME", description = "Default: the panel that it was fitted for.")
                    @Nullable
                    String name,
            @Mixin ClusterOptions cluster) {
        ModelFile file = read(path);
        on(cluster, (panels, models) -> {
            DefinedPanel defined = panels.require(
                    name == null ? Panel.of(file.card().settings()).name() : name);
            requireSuits(file, defined.panel());
            models.edit(defined.id(), edit -> edit.publish(file, ModelVersions.Chooser.PUBLISH));
            announce(defined, models);
        });
    }

    @Command(
            description = "Has the version before the present one serve a panel again.",
            footer = {"%nExample:", "  faircast model rollback cases --to 3"})
    void rollback(
            @Mixin PanelName name,
            @Option(names = "--to", paramLabel = "VERSION", description = "A kept version; 0 for the simple models.")
                    @Nullable
                    Integer to,
            @Mixin ClusterOptions cluster) {
        String wanted = name.required();
        on(cluster, (panels, models) -> {
            DefinedPanel defined = panels.require(wanted);
            models.edit(defined.id(), edit -> {
                ModelVersions.Stored chosen =
                        edit.before().files().get(to == null ? edit.rollBack() : edit.rollBackTo(to));
                if (chosen != null) {
                    requireSuits(chosen.file(), defined.panel());
                }
            });
            announce(defined, models);
        });
    }

    @Command(
            description = "Prints the learned edges of a panel's model as CSV. NAME may be a model file instead.",
            footer = {"%nExample:", "  faircast model graph cases > edges.csv"})
    void graph(@Mixin PanelName name, @Mixin ClusterOptions cluster) {
        String wanted = name.required();
        if (wanted.contains("/") || wanted.endsWith(".model") || Files.isRegularFile(Path.of(wanted))) {
            printEdges(read(Path.of(wanted)));
            return;
        }
        on(cluster, (panels, models) -> printEdges(serving(panels.require(wanted), models)));
    }

    @Command(
            description = "Prints a series file with the groups that a panel's fairfor model has learned.",
            footer = {"%nExample:", "  faircast model groups roads > grouped.csv"})
    void groups(@Mixin PanelName name, @Mixin ClusterOptions cluster) {
        String wanted = name.required();
        on(cluster, (panels, models) -> {
            DefinedPanel defined = panels.require(wanted);
            ModelFile file = serving(defined, models);
            out().append(GroupsWriter.csv(file.card().model(), ShippedModels.MODELS.learned(file), defined.catalog()));
        });
    }

    private static ModelFile serving(DefinedPanel defined, PublishedModels models) {
        String name = defined.id().name();
        return models.serving(defined.id())
                .orElseThrow(() -> new InputException("no trained model serves " + name + "; \"faircast model list "
                        + name + "\" shows any attempts"));
    }

    private void printEdges(ModelFile file) {
        List<LearnedEdge> edges = ShippedModels.MODELS.learned(file).edges();
        out().append("series,neighbour,weight\n");
        edges.forEach(edge ->
                out().append(CsvLine.of(edge.series(), edge.neighbour(), Float.toString((float) edge.weight()))));
    }

    private void announce(DefinedPanel defined, PublishedModels models) {
        String serving = models.serving(defined.id())
                .map(file -> file.card().model() + " version " + file.card().version() + " serves")
                .orElse("the simple models serve");
        out().println(defined.id().name() + ": " + serving + " from the next step");
    }

    private static void requireSuits(ModelFile file, Panel panel) {
        if (!file.card().suits(panel)) {
            throw new InputException(
                    "that model cannot serve " + panel.name() + ": it was fitted under another model, step,"
                            + " zone, horizon, quantiles or values setting; train it with the panel's present settings");
        }
    }

    private static ModelFile read(Path path) {
        try (InputStream file = Files.newInputStream(path);
                InputStream in = path.toString().endsWith(".gz") ? new GZIPInputStream(file) : file) {
            return ModelFile.fromBytes(in.readAllBytes());
        } catch (IOException e) {
            throw new InputException(path + (Files.exists(path) ? " cannot be read" : " does not exist"), e);
        } catch (UnreadableStateException e) {
            throw new InputException(path + " is not a usable file from \"faircast train\": " + e.getMessage(), e);
        }
    }

    private static void on(ClusterOptions options, Work work) {
        try (Cluster cluster = options.connect();
                Panels panels = Panels.follow(cluster);
                PublishedModels models = PublishedModels.follow(cluster)) {
            work.run(panels, models);
        }
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}

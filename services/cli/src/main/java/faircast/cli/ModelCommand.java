package faircast.cli;

import faircast.core.InputException;
import faircast.core.model.LearnedEdge;
import faircast.core.model.ModelFile;
import faircast.core.panel.Panel;
import faircast.core.state.UnreadableStateException;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PanelModels;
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
import java.util.Optional;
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
            ModelTables tables = new ModelTables(
                    name.given().map(one -> List.of(panels.require(one))).orElseGet(panels::all), models);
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
            ModelId sequence = ModelId.of(defined, file.card().model());
            requireCanServe(sequence, file, defined);
            models.edit(sequence, edit -> edit.publish(file, ModelVersions.Chooser.PUBLISH));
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
            @Option(
                            names = "--member",
                            paramLabel = "MODEL",
                            description = "Which trained member (default: graph, or the only one).")
                    @Nullable
                    String member,
            @Mixin ClusterOptions cluster) {
        String wanted = name.required();
        on(cluster, (panels, models) -> {
            DefinedPanel defined = panels.require(wanted);
            new Rollback(defined, models).run(Optional.ofNullable(member), Optional.ofNullable(to));
            announce(defined, models);
        });
    }

    @Command(
            description = "Prints the learned edges of a panel's model as CSV. NAME may be a model file instead.",
            footer = {"%nExample:", "  faircast model graph cases > edges.csv"})
    void graph(@Mixin PanelName name, @Mixin ClusterOptions cluster) {
        String wanted = name.required();
        if (wanted.contains("/") || wanted.endsWith(".model") || Files.isRegularFile(Path.of(wanted))) {
            printEdges(ShippedModels.MODELS.learned(read(Path.of(wanted))).edges());
            return;
        }
        on(
                cluster,
                (panels, models) -> printEdges(ShippedModels.MODELS
                        .learnedByAny(serving(panels.require(wanted), models))
                        .edges()));
    }

    @Command(
            description = "Prints a series file with the groups that a panel's fairfor model has learned.",
            footer = {"%nExample:", "  faircast model groups roads > grouped.csv"})
    void groups(@Mixin PanelName name, @Mixin ClusterOptions cluster) {
        String wanted = name.required();
        on(cluster, (panels, models) -> {
            DefinedPanel defined = panels.require(wanted);
            List<ModelFile> files = serving(defined, models);
            out().append(GroupsWriter.csv(
                    files.get(0).card().model(), ShippedModels.MODELS.learnedByAny(files), defined.catalog()));
        });
    }

    private static List<ModelFile> serving(DefinedPanel defined, PublishedModels models) {
        String name = defined.id().name();
        List<ModelFile> files = models.of(defined.id()).serving(defined, ShippedModels.MODELS);
        // A model that no longer suits the panel can still be looked at, until another has taken over.
        files = files.isEmpty() ? List.copyOf(models.of(defined.id()).chosen().values()) : files;
        if (files.isEmpty()) {
            throw new InputException(
                    "no trained model serves " + name + "; \"faircast model list " + name + "\" shows any attempts");
        }
        return files;
    }

    private void printEdges(List<LearnedEdge> edges) {
        out().append("series,neighbour,weight\n");
        edges.forEach(edge ->
                out().append(CsvLine.of(edge.series(), edge.neighbour(), Float.toString((float) edge.weight()))));
    }

    private void announce(DefinedPanel defined, PublishedModels models) {
        List<String> serving = models.of(defined.id()).serving(defined, ShippedModels.MODELS).stream()
                .map(file -> file.card().model() + " version " + file.card().version())
                .toList();
        String who = serving.isEmpty() ? "the simple models" : String.join(" and ", serving);
        out().println(defined.id().name() + ": " + who + (serving.size() == 1 ? " serves" : " serve") + " from now on");
    }

    static void requireCanServe(ModelId sequence, ModelFile file, DefinedPanel defined) {
        Panel panel = defined.panel();
        if (!file.card().suits(panel)) {
            throw new InputException(
                    "that model cannot serve " + panel.name() + ": it was fitted under another model, step,"
                            + " zone, horizon, quantiles or values setting; train it with the panel's present settings");
        }
        if (!PanelModels.canServe(sequence, file.card(), defined, ShippedModels.MODELS)) {
            throw new InputException(file.card().model() + " is not a member of the ensemble of " + panel.name()
                    + "; list it in " + Panel.MEMBERS);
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

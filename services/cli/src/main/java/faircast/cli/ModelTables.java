package faircast.cli;

import faircast.core.model.ModelCard;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.training.Decision;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PanelModels;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.models.ShippedModels;
import faircast.tables.output.Columns;
import java.io.PrintWriter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Panels' kept models and gate decisions, as tables. */
final class ModelTables {
    private final Columns files = new Columns("PANEL", "VERSION", "MODEL", "STATUS", "FROM", "TO", "SEED", "PUBLISHED");
    private final Columns decisions;
    private final Columns groups;
    /** Each trained member numbers its own decisions, so where there are several a column says whose it is. */
    private final boolean namesModels;

    ModelTables(List<DefinedPanel> panels, PublishedModels published) {
        namesModels = panels.stream()
                .flatMap(defined -> published.of(defined.id()).versions().keySet().stream())
                .anyMatch(sequence -> !sequence.isMain());
        decisions = columns("STEP", "VERSION", "TRIGGER", "VERDICT", "LOSS", "RIVAL'S", "REASON");
        groups = columns("GROUP", "SERIES", "LOSS", "RIVAL'S", "JUDGED");
        for (DefinedPanel defined : panels) {
            published.of(defined.id()).versions().forEach((sequence, versions) -> add(defined, sequence, versions));
        }
    }

    private Columns columns(String... rest) {
        return new Columns(Stream.of(row("PANEL", "MODEL", "DECISION", (Object[]) rest))
                .map(String::valueOf)
                .toArray(String[]::new));
    }

    private Object[] row(String panel, String model, Object decision, Object... rest) {
        Stream<Object> first = namesModels ? Stream.of(panel, model, decision) : Stream.of(panel, decision);
        return Stream.concat(first, Stream.of(rest)).toArray();
    }

    private void add(DefinedPanel defined, ModelId sequence, ModelVersions versions) {
        Panel panel = defined.panel();
        versions.files().forEach((version, stored) -> {
            ModelCard card = stored.file().card();
            boolean canServe = PanelModels.canServe(sequence, card, defined, ShippedModels.MODELS);
            files.add(
                    panel.name(),
                    version,
                    card.model(),
                    canServe ? status(versions, card) : "unsuited",
                    panel.grid().format(card.firstStep()),
                    panel.grid().format(card.lastStep()),
                    card.seed(),
                    stored.at().truncatedTo(ChronoUnit.SECONDS));
        });
        versions.decisions().forEach((number, decided) -> add(panel, number, decided.decision()));
    }

    void print(PrintWriter out) {
        files.print(out);
        out.println();
        decisions.print(out);
    }

    void printGroups(PrintWriter out) {
        out.println();
        groups.print(out);
    }

    private void add(Panel panel, long number, Decision decision) {
        Optional<Decision.Losses> overall = decision.trial().map(Decision.Trial::overall);
        decisions.add(row(
                panel.name(),
                decision.model(),
                number,
                panel.grid().format(decision.step()),
                decision.version(),
                Settings.word(decision.trigger()),
                Settings.word(decision.verdict()),
                overall.map(losses -> figure(losses.candidate())).orElse("-"),
                overall.map(losses -> figure(losses.rival())).orElse("-"),
                decision.reason()));
        for (Decision.Losses group :
                decision.trial().map(Decision.Trial::groups).orElse(List.of())) {
            groups.add(row(
                    panel.name(),
                    decision.model(),
                    number,
                    group.group(),
                    group.series(),
                    figure(group.candidate()),
                    figure(group.rival()),
                    group.judged() ? "yes" : "no"));
        }
    }

    private static String status(ModelVersions versions, ModelCard card) {
        return versions.choice()
                        .filter(choice -> choice.version() == card.version())
                        .isPresent()
                ? "serving"
                : "kept";
    }

    private static String figure(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }
}

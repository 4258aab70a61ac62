package faircast.cli;

import faircast.core.model.ModelCard;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.training.Decision;
import faircast.kafka.models.ModelVersions;
import faircast.tables.output.Columns;
import java.io.PrintWriter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Panels' kept models and gate decisions, as tables. */
final class ModelTables {
    private final Columns files = new Columns("PANEL", "VERSION", "MODEL", "STATUS", "FROM", "TO", "SEED", "PUBLISHED");
    private final Columns decisions =
            new Columns("PANEL", "DECISION", "STEP", "VERSION", "TRIGGER", "VERDICT", "LOSS", "RIVAL'S", "REASON");
    private final Columns groups = new Columns("PANEL", "DECISION", "GROUP", "SERIES", "LOSS", "RIVAL'S", "JUDGED");

    void add(Panel panel, ModelVersions shelf) {
        shelf.files().forEach((version, stored) -> {
            ModelCard card = stored.file().card();
            files.add(
                    panel.name(),
                    version,
                    card.model(),
                    status(panel, shelf, card),
                    panel.grid().format(card.firstStep()),
                    panel.grid().format(card.lastStep()),
                    card.seed(),
                    stored.at().truncatedTo(ChronoUnit.SECONDS));
        });
        shelf.decisions().forEach((number, decided) -> add(panel, number, decided.decision()));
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
        decisions.add(
                panel.name(),
                number,
                panel.grid().format(decision.step()),
                decision.version(),
                Settings.word(decision.trigger()),
                Settings.word(decision.verdict()),
                overall.map(losses -> figure(losses.candidate())).orElse("-"),
                overall.map(losses -> figure(losses.rival())).orElse("-"),
                decision.reason());
        for (Decision.Losses group :
                decision.trial().map(Decision.Trial::groups).orElse(List.of())) {
            groups.add(
                    panel.name(),
                    number,
                    group.group(),
                    group.series(),
                    figure(group.candidate()),
                    figure(group.rival()),
                    group.judged() ? "yes" : "no");
        }
    }

    private static String status(Panel panel, ModelVersions shelf, ModelCard card) {
        if (!card.suits(panel)) {
            return "unsuited";
        }
        return shelf.choice()
                        .filter(choice -> choice.version() == card.version())
                        .isPresent()
                ? "serving"
                : "kept";
    }

    private static String figure(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }
}

package faircast.cli;

import faircast.core.panel.Catalog;
import faircast.core.panel.Training;
import faircast.kafka.panels.DefinedPanel;
import faircast.models.ShippedModels;
import faircast.tables.cells.CellText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a command did to a panel, in words. */
record PanelChange(Optional<DefinedPanel> before, DefinedPanel after) {
    private static final int MAX_IDS_SHOWN = 3;

    boolean isNone() {
        return before.filter(after::equals).isPresent();
    }

    /** The outcome, and under it a line for each setting that differs and for the series. */
    List<String> lines() {
        String outcome = before.isEmpty() ? "created" : isNone() ? "unchanged" : "changed";
        List<String> lines = new ArrayList<>();
        lines.add(after.id().name() + ": " + outcome + ", version " + after.version() + ", "
                + after.catalog().series().size() + " declared series");
        before.stream().flatMap(this::differencesFrom).forEach(line -> lines.add("  " + line));
        // The related series are the one thing that takes a new version and is not in the definition.
        if (outcome.equals("changed")
                && lines.size() == 1
                && after.panel().settings().has(Training.RELATED)) {
            lines.add("  " + Training.RELATED + ": the file has changed");
        }
        lines.addAll(ShippedModels.MODELS.unusedInputs(after.panel()));
        return lines;
    }

    private Stream<String> differencesFrom(DefinedPanel earlier) {
        Map<String, Catalog.Entry> old = earlier.catalog().series();
        Map<String, Catalog.Entry> now = after.catalog().series();
        return Stream.of(
                        new SettingsChange(
                                        earlier.panel().settings(),
                                        after.panel().settings())
                                .lines().stream(),
                        series("added", now.keySet(), id -> !old.containsKey(id)),
                        series("removed", old.keySet(), id -> !now.containsKey(id)),
                        series(
                                "with other attributes or links",
                                now.keySet(),
                                id -> old.containsKey(id) && !Objects.equals(old.get(id), now.get(id))))
                .flatMap(Function.identity());
    }

    private static Stream<String> series(String what, Set<String> among, Predicate<String> applies) {
        List<String> ids = among.stream().filter(applies).toList();
        return ids.isEmpty()
                ? Stream.empty()
                : Stream.of(CellText.counted(ids.size(), "series") + " " + what + ": "
                        + CellText.shown(ids, MAX_IDS_SHOWN));
    }
}

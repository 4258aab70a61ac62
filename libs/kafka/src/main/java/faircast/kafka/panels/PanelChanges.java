package faircast.kafka.panels;

import faircast.core.InputException;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.panel.Sharding;
import faircast.core.settings.Settings;
import faircast.core.time.StepSize;

/** What cannot change once a panel exists, because its stored steps and shards are laid out by it. */
final class PanelChanges {
    private PanelChanges() {}

    /** Throws {@link InputException}, with what to do instead, if the running panel cannot become the other. */
    static void requirePossible(DefinedPanel running, Panel panel, Catalog catalog) {
        Panel before = running.panel();
        requireSame(before, "step", before.grid().size(), panel.grid().size());
        requireSame(before, "zone", before.grid().zone(), panel.grid().zone());
        requireSame(
                before,
                "week-ends",
                Settings.word(before.grid().weekEnds()),
                Settings.word(panel.grid().weekEnds()));
        if (!before.grid().firstDay().equals(panel.grid().firstDay())) {
            requireSame(before, Panel.STEP_STARTS, stepStarts(before), stepStarts(panel));
        }
        requireSame(before, "shards", describe(before.sharding()), describe(panel.sharding()));
        requireSameInterval(before, panel);
        for (String series : running.catalog().series().keySet()) {
            if (catalog.series().containsKey(series)) {
                requireSame(
                        before,
                        "the shard of series " + series,
                        before.sharding().shardOf(series, running.catalog()),
                        panel.sharding().shardOf(series, catalog));
            }
        }
    }

    /**
     * Finer readings are stored by interval. Under a longer interval, a part of a step would be taken for the whole.
     */
    private static void requireSameInterval(Panel before, Panel after) {
        if (before.hasFinerReadings() && !before.readingGrid().equals(after.readingGrid())) {
            StepSize interval = before.values().interval();
            throw new InputException("the panel " + before.name() + " takes readings every " + interval
                    + ", and values.interval cannot change to " + after.values().interval()
                    + "; if these come every " + interval + " too, use --set values.interval=" + interval
                    + ", and otherwise give the new panel another name");
        }
    }

    private static String stepStarts(Panel panel) {
        return panel.settings().text(Panel.STEP_STARTS).orElse("the default");
    }

    private static String describe(Sharding sharding) {
        return sharding.by().orElse(Integer.toString(sharding.count()));
    }

    private static void requireSame(Panel panel, String what, Object before, Object after) {
        if (!before.equals(after)) {
            throw new InputException("in the panel " + panel.name() + ", " + what + " cannot change from " + before
                    + " to " + after + "; give the new panel another name, or run \"faircast panel delete "
                    + panel.name() + "\" and send its data again");
        }
    }
}

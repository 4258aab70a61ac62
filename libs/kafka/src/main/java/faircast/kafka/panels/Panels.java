package faircast.kafka.panels;

import faircast.core.InputException;
import faircast.core.history.RelatedHistories;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.settings.Spelling;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.wire.Topic;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** Every panel that is in effect, kept current from the panels and series topics. Any thread may read it. */
public final class Panels implements AutoCloseable {
    private final PanelRecords records;
    private final Follower follower;

    private Panels(PanelRecords records, Follower follower) {
        this.records = records;
        this.follower = follower;
    }

    /** Returns once it holds all that the topics held when it was called. */
    public static Panels follow(Cluster cluster) {
        PanelRecords records = new PanelRecords(cluster.wire());
        return new Panels(records, Follower.start(cluster, records, Topic.PANELS, Topic.SERIES));
    }

    public Optional<DefinedPanel> find(String name) {
        return Optional.ofNullable(records.inEffect().get(name));
    }

    /** Throws {@link InputException} if there is no such panel. */
    public DefinedPanel require(String name) {
        return find(name).orElseThrow(() -> unknown(name));
    }

    /** The error for a name that no panel has. */
    public InputException unknown(String name) {
        String hint = problem(name)
                .or(() -> Spelling.nearest(name, records.inEffect().keySet())
                        .map(nearest -> "did you mean \"" + nearest + "\"?"))
                .orElse("\"faircast panel list\" shows those that there are");
        return new InputException("there is no panel \"" + name + "\"; " + hint);
    }

    /**
     * A panel with the interval and the {@linkplain Panel#INFERRED_KEYS calendar} that it is already running under,
     * unless it states them. Those settings mostly come from a data file, so a panel file alone lacks them.
     */
    public Panel withRunningInterval(Panel panel) {
        return find(panel.name())
                .map(DefinedPanel::panel)
                .filter(running -> running.grid().size().equals(panel.grid().size()))
                .map(running -> {
                    Settings settings = panel.settings().withDefaults(running.settings(), Panel.INFERRED_KEYS);
                    return Panel.of(
                            running.hasFinerReadings()
                                    ? settings.withDefault(
                                            "values.interval",
                                            running.values().interval().toString())
                                    : settings);
                })
                .orElse(panel);
    }

    /** Why a panel cannot borrow from its {@code training.related-panel} now; absent if it can, or names none. */
    public Optional<String> relatedPanelProblem(Panel panel) {
        return panel.relatedPanel()
                .flatMap(name -> find(name)
                        .map(lender -> RelatedHistories.gridMismatch(panel, lender.panel()))
                        .orElseGet(() -> Optional.of("there is no panel \"" + name + "\"")));
    }

    /** In order of name. */
    public List<DefinedPanel> all() {
        return List.copyOf(new TreeMap<>(records.inEffect()).values());
    }

    /** Why the newest definition under this name is not in effect, if it is not. */
    public Optional<String> problem(String name) {
        return records.problem(name);
    }

    /** Grows whenever a panel is created, changed or deleted. */
    public long changes() {
        return records.changes();
    }

    /** Waits until it holds all that was written before this call. It asks the broker, so it is not for hot paths. */
    public void catchUp() {
        follower.catchUp();
    }

    public boolean isAlive() {
        return follower.isAlive();
    }

    @Override
    public void close() {
        follower.close();
    }

    /** The panel in effect, or else one that only lacks some series: it may have state, which a change must keep. */
    Optional<DefinedPanel> findForChange(String name) {
        return find(name).or(() -> records.withKnownSeries(name));
    }

    long seriesVersion(String name) {
        return records.seriesVersion(name);
    }
}

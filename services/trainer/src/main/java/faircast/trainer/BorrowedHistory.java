package faircast.trainer;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.RelatedHistories;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.core.state.UnreadableStateException;
import faircast.core.training.Round;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a panel borrows for one round: its related file, and then its related panel. What cannot be had is left out, and
 * the round's decision says so.
 */
final class BorrowedHistory {
    private final Panel panel;
    private final List<Dataset> related = new ArrayList<>();
    private final List<String> shortfalls = new ArrayList<>();

    private BorrowedHistory(Panel panel) {
        this.panel = panel;
    }

    static BorrowedHistory of(DefinedPanel defined, Panels panels, TrainingData data) {
        BorrowedHistory borrowed = new BorrowedHistory(defined.panel());
        if (defined.panel().settings().has(Training.RELATED)) {
            borrowed.addFile(defined, data);
        }
        defined.panel().relatedPanel().ifPresent(name -> borrowed.addPanel(name, panels, data));
        return borrowed;
    }

    /** The shards, each with the same related histories. */
    List<History> lendTo(List<History> shards) {
        List<History> histories = RelatedHistories.of(panel, related);
        return shards.stream().map(shard -> shard.withRelated(histories)).toList();
    }

    /** A phrase for each source that is not borrowed in full. */
    List<String> shortfalls() {
        return List.copyOf(shortfalls);
    }

    /** The round with the shortfalls added to its reason, which the console and {@code model list} show. */
    Round explain(Round round) {
        return shortfalls.isEmpty() ? round : round.withNote(String.join("; ", shortfalls));
    }

    private void addFile(DefinedPanel defined, TrainingData data) {
        try {
            data.relatedTo(defined.id())
                    .ifPresentOrElse(
                            related::add,
                            () -> goWithout(
                                    Training.RELATED,
                                    "its series have not reached the trainer; apply the panel with that file again"));
        } catch (UnreadableStateException e) {
            goWithout(Training.RELATED, String.valueOf(e.getMessage()));
        }
    }

    private void addPanel(String name, Panels panels, TrainingData data) {
        // A panel that is deleted between these two look-ups has a problem by the second.
        Optional<DefinedPanel> lender = panels.find(name);
        Optional<String> problem = panels.relatedPanelProblem(panel);
        if (problem.isPresent() || lender.isEmpty()) {
            goWithout(Training.RELATED_PANEL, problem.orElse("there is no panel \"" + name + "\""));
            return;
        }
        PanelHistory.Sampled lent = data.of(lender.get().id()).sample(lender.get());
        if (!lent.sample().isWhole()) {
            shortfalls.add("it borrowed only the shards that " + name + " itself trains on");
        }
        Dataset merged = merged(lender.get().panel(), lent.frames());
        if (merged.frames().isEmpty()) {
            goWithout(Training.RELATED_PANEL, name + " has no values yet");
        } else {
            related.add(merged);
        }
    }

    /** A panel's shards as one data set, as its file would give it, so that its sharding changes nothing here. */
    private Dataset merged(Panel lender, List<List<Frame>> shards) {
        NavigableMap<Long, List<Frame>> byStep = new TreeMap<>();
        shards.stream()
                .flatMap(List::stream)
                .filter(frame -> Arrays.stream(frame.values()).anyMatch(value -> !Double.isNaN(value)))
                .forEach(frame -> byStep.computeIfAbsent(frame.step(), unused -> new ArrayList<>())
                        .add(frame));
        List<String> series = shards.stream()
                .flatMap(List::stream)
                .flatMap(frame -> frame.series().stream())
                .distinct()
                .sorted()
                .toList();
        int maxSteps = RelatedHistories.MAX_VALUES / Math.max(1, series.size());
        if (byStep.size() > maxSteps) {
            shortfalls.add("it borrowed only the newest " + maxSteps + " steps of " + lender.name());
        }
        List<Frame> frames = byStep.entrySet().stream()
                .skip(Math.max(0, byStep.size() - maxSteps))
                .map(step -> new Frame(step.getKey(), series, valuesOf(series, step.getValue())))
                .toList();
        return new Dataset(lender, Catalog.EMPTY, series, frames);
    }

    private static double[] valuesOf(List<String> series, List<Frame> parts) {
        double[] values = new double[series.size()];
        Arrays.fill(values, Double.NaN);
        for (Frame part : parts) {
            for (int i = 0; i < part.values().length; i++) {
                // A series that has moved is in two shards' frames.
                if (!Double.isNaN(part.values()[i])) {
                    values[Collections.binarySearch(series, part.series().get(i))] = part.values()[i];
                }
            }
        }
        return values;
    }

    private void goWithout(String key, String why) {
        shortfalls.add("it trained without " + key + ": " + why);
    }
}

package faircast.cli;

import faircast.core.Progress;
import faircast.kafka.feed.Sender;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.PanelEditor;
import java.util.List;

/** Sends the demo's panels: their history at once, then a step at a time. */
final class DemoFeed {
    private static final int MAX_STEPS_AHEAD = 8;

    private final List<DemoPanel> panels;
    private final Sender sender;
    private final DemoNarrator narrator;
    private long nextTick = System.nanoTime();
    private int tick;

    DemoFeed(List<DemoPanel> panels, Sender sender, DemoNarrator narrator) {
        this.panels = panels;
        this.sender = sender;
        this.narrator = narrator;
    }

    void begin(PanelEditor editor) {
        for (DemoPanel demo : panels) {
            DefinedPanel defined = editor.apply(demo.data().panel(), demo.data().catalog());
            narrator.watch(defined, demo.data().series().get(1));
            sender.send(defined, demo.history(), Sender.Blanks.KEEP, Progress.SILENT);
            narrator.say(
                    "data",
                    defined.id().name() + ": " + demo.data().series().size() + " series, with " + demo.past()
                            + " steps of " + defined.panel().grid().size() + " as history");
        }
    }

    /** Sends the next tick's frames if it is time to. A slow machine stretches the demo, and skips nothing. */
    void advance() {
        if (isOver() || System.nanoTime() - nextTick < 0 || isFarAhead()) {
            return;
        }
        nextTick = Math.max(nextTick + DemoPanel.TICK.toNanos(), System.nanoTime());
        panels.forEach(demo ->
                demo.framesAt(tick).forEach(frame -> sender.send(demo.data().panel(), frame)));
        String roads = panels.get(0).data().panel().name();
        if (tick == DemoPanel.DISTURBED_FROM) {
            narrator.say(
                    "data",
                    roads + ": traffic on " + DemoPanel.DISTURBED_GROUP
                            + " turns stop-and-go, which is harder to forecast");
        } else if (tick == DemoPanel.DISTURBED_TO) {
            narrator.say("data", roads + ": traffic on " + DemoPanel.DISTURBED_GROUP + " is back to normal");
        } else if (tick == DemoPanel.TICKS - 1) {
            narrator.say(
                    "data", "that was the last of the simulated data; the services stay up until they are stopped");
        }
        tick++;
    }

    boolean isOver() {
        return tick == DemoPanel.TICKS;
    }

    /** What is told of the data stays in step with what is told of the forecasts. */
    private boolean isFarAhead() {
        DemoPanel roads = panels.get(0);
        long next = roads.framesAt(tick).get(0).step();
        return !narrator.hasHeard(roads.data().panel(), next - MAX_STEPS_AHEAD);
    }
}

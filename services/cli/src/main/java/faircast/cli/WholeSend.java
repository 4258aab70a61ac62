package faircast.cli;

import faircast.core.Progress;
import faircast.kafka.feed.Sender;
import faircast.kafka.panels.DefinedPanel;
import faircast.tables.Readings;
import faircast.tables.feed.Selection;
import java.io.PrintWriter;

/** Sends whole files, once. */
record WholeSend(Destination destination, SendOptions options, PrintWriter out, Progress progress) {
    void run(DataOptions data) {
        PanelInput input = PanelInput.read(data, destination.running(), progress);
        Readings readings = input.readings();
        if (input.loaded().versions().exist() && destination.running().isEmpty()) {
            progress.note("only each value's newest version is sent; --as-reported sends them all, to nowcast from");
        }
        Selection selection = options.select(readings, progress);
        DefinedPanel defined = destination.apply(input, PanelInput.declared(readings, selection.frames()), progress);
        try (StepCloser closer = new StepCloser(destination, defined, options, progress)) {
            Sender.Sent sent = destination.send(defined, closer.sparing(selection), progress);
            SendReport.notes(readings.panel(), sent, progress);
            out.println(
                    SendReport.line(readings.panel(), sent, readings.series().size(), selection.frames()));
            closer.finish(selection.frames(), "send this again with --close");
        }
    }
}

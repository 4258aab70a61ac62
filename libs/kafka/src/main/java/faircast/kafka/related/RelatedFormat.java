package faircast.kafka.related;

import faircast.core.history.Dataset;
import faircast.core.history.Frame;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** Related series as bytes: the settings with their grid and value rules, their ids, and their readings by step. */
final class RelatedFormat {
    private static final int FORMAT = 1;

    private RelatedFormat() {}

    static byte[] toBytes(Dataset data) {
        StateWriter out =
                new StateWriter(FORMAT, data.frames().size() * (data.series().size() + 2) * Double.BYTES);
        out.writeInt(data.panel().settings().entries().size());
        data.panel().settings().entries().forEach((key, values) -> {
            out.writeText(key);
            out.writeTexts(values);
        });
        out.writeTexts(data.series());
        out.writeInt(data.frames().size());
        for (Frame frame : data.frames()) {
            out.writeLong(frame.step());
            out.writeDoubles(frame.values());
        }
        return out.toBytes();
    }

    static Dataset fromBytes(byte[] bytes) {
        StateReader in = new StateReader("the related series", bytes, FORMAT);
        Settings settings = Settings.EMPTY;
        for (int left = in.readInt(); left > 0; left--) {
            settings = settings.with(in.readText(), in.readTexts());
        }
        List<String> series = in.readTexts();
        List<Frame> frames = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            frames.add(new Frame(in.readLong(), series, in.readDoubles()));
        }
        in.requireEnd();
        return new Dataset(Panel.of(settings), Catalog.EMPTY, series, frames);
    }
}

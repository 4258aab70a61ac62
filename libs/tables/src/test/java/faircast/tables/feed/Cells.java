package faircast.tables.feed;

import faircast.core.history.Frame;
import faircast.core.time.Grid;
import faircast.tables.cells.CellText;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Frames as text: {@code 2019/a=1 2019/b=null}. */
final class Cells {
    private Cells() {}

    static String of(List<Frame> frames, Grid grid) {
        return frames.stream()
                .flatMap(frame -> IntStream.range(0, frame.series().size())
                        .mapToObj(series ->
                                grid.format(frame.step()) + "/" + frame.series().get(series) + "="
                                        + (Double.isNaN(frame.values()[series])
                                                ? "null"
                                                : CellText.plain(frame.values()[series]))))
                .collect(Collectors.joining(" "));
    }
}

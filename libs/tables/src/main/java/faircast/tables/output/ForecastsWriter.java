package faircast.tables.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import faircast.core.model.Forecast;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.core.time.StepSize;
import faircast.tables.cells.CellText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Writes forecasts as CSV, as they come. Each quantile has the fewest digits that read back as the same float. */
public final class ForecastsWriter {
    /** The settings that the writer reads. */
    public static final List<String> KEYS = List.of("hubverse.target");

    /** The layout of a forecasts file. */
    public enum Format {
        /** A row for each series, origin and horizon, and a column for each level. */
        FAIRCAST,
        /** A row for each quantile. As in the hubs, the reference date is the step after the origin: horizon 0. */
        HUBVERSE
    }

    private final Writer out;
    private final Grid grid;
    private final Format format;
    private final String target;
    private final List<String> levels;
    private final Map<String, String> idCells = new HashMap<>();
    private final StringBuilder rows = new StringBuilder();
    private long origin;
    private List<String> times = List.of();

    /** The cells that follow a row's quantiles. */
    public interface MoreCells {
        MoreCells NONE = step -> Optional.of("");

        /** Already as CSV; absent to leave out the row for this step. */
        Optional<String> at(long step);
    }

    /** Writes the header. The caller flushes or commits {@code out}. */
    public ForecastsWriter(Writer out, Panel panel, Format format) {
        this(out, panel, format, List.of());
    }

    /** In Faircast's format, with these columns at the end. */
    public static ForecastsWriter withMoreColumns(Writer out, Panel panel, List<String> columns) {
        return new ForecastsWriter(out, panel, Format.FAIRCAST, columns);
    }

    private ForecastsWriter(Writer out, Panel panel, Format format, List<String> moreColumns) {
        this.out = out;
        // A hub dates a week by its end, however the panel does.
        boolean isHubWeek = format == Format.HUBVERSE && panel.grid().size().unit() == StepSize.Unit.WEEK;
        this.grid = isHubWeek ? panel.grid().withLabel(Grid.Label.END) : panel.grid();
        this.format = format;
        this.target = CellText.write(panel.settings().text("hubverse.target").orElse(panel.name()));
        this.levels = panel.levels().toList().stream()
                .map(level -> BigDecimal.valueOf(level).stripTrailingZeros().toPlainString())
                .toList();
        rows.append(
                format == Format.FAIRCAST
                        ? "series,origin,horizon,time,q" + String.join(",q", levels)
                                + moreColumns.stream().map(","::concat).collect(Collectors.joining()) + "\n"
                        : "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n");
        emit();
    }

    /** Leaves out the times at which the series never has a value, unless nothing else would be left. */
    public void write(Forecast forecast) {
        write(forecast, MoreCells.NONE);
    }

    public void write(Forecast forecast, MoreCells more) {
        if (forecast.origin() != origin || times.size() <= forecast.horizon()) {
            origin = forecast.origin();
            times = LongStream.rangeClosed(origin, origin + forecast.horizon())
                    .mapToObj(grid::format)
                    .toList();
        }
        String id = idCells.computeIfAbsent(forecast.series(), CellText::write);
        for (int horizon = 1; horizon <= forecast.horizon(); horizon++) {
            if (forecast.occursAt(horizon) || forecast.absentHorizons().size() == forecast.horizon()) {
                switch (format) {
                    case FAIRCAST -> addRow(id, forecast, horizon, more);
                    case HUBVERSE -> addHubverseRows(id, forecast, horizon);
                }
            }
        }
        emit();
    }

    private void addRow(String id, Forecast forecast, int horizon, MoreCells more) {
        String cells = more.at(forecast.origin() + horizon).orElse(null);
        if (cells == null) {
            return;
        }
        cell(id).cell(times.get(0));
        rows.append(horizon).append(',').append(times.get(horizon));
        for (int level = 0; level < levels.size(); level++) {
            rows.append(',').append(digits(forecast.at(horizon, level)));
        }
        rows.append(cells.isEmpty() ? "" : ",").append(cells).append('\n');
    }

    private void addHubverseRows(String id, Forecast forecast, int horizon) {
        for (int level = 0; level < levels.size(); level++) {
            cell(times.get(1)).cell(target).cell(Integer.toString(horizon - 1));
            cell(times.get(horizon)).cell(id).cell("quantile").cell(levels.get(level));
            rows.append(digits(forecast.at(horizon, level))).append('\n');
        }
    }

    private ForecastsWriter cell(String text) {
        rows.append(text).append(',');
        return this;
    }

    /** Jackson's printer is shorter and several times quicker than Java 17's. Adding zero turns -0 into 0. */
    private static String digits(float value) {
        String text = NumberOutput.toString(value + 0f, true);
        return Math.abs(value) >= 1e7f && Float.isFinite(value) ? new BigDecimal(text).toPlainString() : text;
    }

    private void emit() {
        try {
            out.append(rows);
            rows.setLength(0);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the forecasts: " + e.getMessage(), e);
        }
    }
}

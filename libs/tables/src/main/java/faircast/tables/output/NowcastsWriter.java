package faircast.tables.output;

import faircast.core.model.Nowcast;
import faircast.core.panel.Panel;
import java.util.List;

/** Writes nowcasts as a forecasts file whose horizons are 0 and below, with each value as it was reported at the end. */
public final class NowcastsWriter {
    private final TableWriter table;
    private boolean isEmpty = true;

    /** Starts the table. The caller commits {@code out}. */
    public NowcastsWriter(TableOutput out, Panel panel) {
        this.table = out.start(ForecastsWriter.ownColumns(panel, List.of(Column.number("reported"))));
    }

    public boolean isEmpty() {
        return isEmpty;
    }

    public void write(Nowcast nowcast) {
        isEmpty = false;
        for (Nowcast.Step step : nowcast.steps()) {
            table.text(nowcast.series()).time(nowcast.origin());
            table.whole((int) (step.step() - nowcast.origin())).time(step.step());
            for (float quantile : step.quantiles()) {
                table.number(quantile);
            }
            table.number(step.reported()).endRow();
        }
    }
}

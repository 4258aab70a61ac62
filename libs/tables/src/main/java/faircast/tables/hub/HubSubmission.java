package faircast.tables.hub;

import faircast.tables.output.TableOutput;
import faircast.tables.output.TableWriter;
import java.util.List;
import java.util.stream.Stream;

/** A submission that has passed its check. */
public final class HubSubmission {
    private final List<String> taskColumns;
    private final HubTypes types;
    private final List<Prediction> predictions;

    HubSubmission(List<String> taskColumns, HubTypes types, List<Prediction> predictions) {
        this.taskColumns = taskColumns;
        this.types = types;
        this.predictions = predictions;
    }

    /** In the hub's own columns and types. The caller commits {@code out}. */
    public void write(TableOutput out) {
        TableWriter table = out.start(Stream.concat(
                        taskColumns.stream(), Stream.of(HubTypes.OUTPUT_TYPE, HubTypes.OUTPUT_TYPE_ID, HubTypes.VALUE))
                .map(types::column)
                .toList());
        for (Prediction prediction : predictions) {
            for (Prediction.Quantile quantile : prediction.quantiles()) {
                addRow(table, prediction, ModelTask.QUANTILE, quantile.level(), quantile.value());
            }
            prediction.mean().ifPresent(mean -> addRow(table, prediction, ModelTask.MEAN, "", mean));
        }
    }

    private void addRow(TableWriter table, Prediction prediction, String type, String id, double value) {
        taskColumns.forEach(column -> table.text(prediction.id(column)));
        table.text(type).text(id).number(value).endRow();
    }
}

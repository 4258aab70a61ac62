package faircast.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.core.training.Decision;
import faircast.fairness.alerts.Alert;
import faircast.fairness.report.Figure;
import faircast.fairness.report.Report;
import faircast.fairness.report.Slice;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes the audit's records as JSON, under their own field names. A figure that is absent is null, and its reason
 * stands under the same name in an {@code absent} object beside it. Steps and times are written as the grid labels them.
 */
record RecordJson(Grid grid) {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    ObjectNode object(Record record) {
        ObjectNode object = NODES.objectNode();
        ObjectNode absent = NODES.objectNode();
        for (RecordComponent field : record.getClass().getRecordComponents()) {
            Object value = valueOf(field, record);
            object.set(field.getName(), node(value));
            if (value instanceof Figure figure && !figure.isPresent()) {
                absent.put(field.getName(), figure.reason());
            }
        }
        if (!absent.isEmpty()) {
            object.set("absent", absent);
        }
        return withTimes(record, object);
    }

    ArrayNode array(List<?> values) {
        return NODES.arrayNode().addAll(values.stream().map(this::node).toList());
    }

    private ObjectNode withTimes(Record record, ObjectNode object) {
        if (record instanceof Report report) {
            boolean isEmpty = report.series() == 0;
            object.remove(List.of("firstStep", "lastStep"));
            return NODES.objectNode()
                    .put("from", isEmpty ? null : grid.format(report.firstStep()))
                    .put("to", isEmpty ? null : grid.format(report.lastStep()))
                    .setAll(object);
        }
        if (record instanceof Slice.Steps steps) {
            return NODES.objectNode().put("from", grid.format(steps.first())).put("to", grid.format(steps.last()));
        }
        if (record instanceof Alert alert) {
            object.put("firedAt", grid.format(grid.stepOf(alert.firedAt())));
            object.put("time", grid.format(grid.stepOf(alert.time())));
        }
        if (record instanceof Decision decision) {
            object.put("step", grid.format(decision.step()));
        }
        if (record instanceof Decision.Trial trial) {
            object.put("firstStep", grid.format(trial.firstStep()));
            object.put("lastStep", grid.format(trial.lastStep()));
        }
        return object;
    }

    private JsonNode node(@Nullable Object value) {
        if (value instanceof Figure figure) {
            return node(figure.value());
        } else if (value instanceof Optional<?> optional) {
            return node(optional.orElse(null));
        } else if (value instanceof Record record) {
            return object(record);
        } else if (value instanceof List<?> list) {
            return array(list);
        } else if (value instanceof Enum<?> constant) {
            return NODES.textNode(Settings.word(constant));
        }
        return value == null ? NODES.nullNode() : NODES.pojoNode(value);
    }

    private static Object valueOf(RecordComponent field, Record record) {
        try {
            return field.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot read " + field, e);
        }
    }
}

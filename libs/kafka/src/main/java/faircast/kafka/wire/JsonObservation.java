package faircast.kafka.wire;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.Observation;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads an observation that was sent as a JSON object. Fields that it does not know are passed over. */
final class JsonObservation {
    private static final int MAX_DEPTH = 8;

    private static final ObjectMapper JSON = RecordFields.jsonReader(MAX_DEPTH);

    private final JsonNode fields;
    private final @Nullable String panel;

    private JsonObservation(JsonNode fields) {
        this.fields = fields;
        String named = fields.path("panel").textValue();
        this.panel = named != null && named.length() <= ObservationCodec.MAX_ID_LENGTH ? named : null;
    }

    static boolean isJson(byte[] value) {
        for (byte next : value) {
            if (next != ' ' && next != '\t' && next != '\r' && next != '\n') {
                return next == '{';
            }
        }
        return false;
    }

    /** Stricter than {@link #isJson}, since bare Avro can start with a brace too. */
    static boolean isWholeObject(byte[] value) {
        try {
            return isJson(value) && JSON.readTree(value).isObject();
        } catch (IOException e) {
            return false;
        }
    }

    static Observation read(byte[] value, Function<String, ZoneId> zoneOfPanel) {
        try {
            return new JsonObservation(JSON.readTree(value)).observation(zoneOfPanel);
        } catch (IOException e) {
            String detail = e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
            throw new BadRecordException(RejectReason.UNREADABLE, "the value is not valid JSON: " + detail);
        }
    }

    private Observation observation(Function<String, ZoneId> zoneOfPanel) {
        String panelName = id("panel");
        String series = id("series");
        Instant time = Instant.ofEpochMilli(millis(required("time"), () -> zoneOfPanel.apply(panelName)));
        JsonNode value = required("value");
        return new Observation(panelName, series, time, value.isNull() ? null : number("value", value), covariates());
    }

    private String id(String name) {
        JsonNode node = required(name);
        if (!node.isTextual() && !node.isIntegralNumber()) {
            throw invalid(name, node, "text");
        }
        return node.asText();
    }

    private long millis(JsonNode node, Supplier<ZoneId> zone) {
        boolean whole = node.isNumber() && node.canConvertToExactIntegral() && node.canConvertToLong();
        if (whole && ObservationCodec.looksLikeMillis(node.asLong())) {
            return node.asLong();
        }
        String expected =
                "epoch milliseconds, or text such as \"2012-06-07T08:05:00-07:00\", \"2020-10-03\" or \"2019\"";
        if (!node.isTextual()) {
            throw invalid("time", node, expected);
        }
        try {
            return TextValues.isoTime(node.asText().strip(), zone).toEpochMilli();
        } catch (DateTimeException | ArithmeticException e) {
            throw invalid("time", node, expected);
        }
    }

    private double number(String name, JsonNode node) {
        if (!node.isNumber() && !(node.isTextual() && TextValues.isNumber(node.asText()))) {
            throw invalid(name, node, "a number or null");
        }
        return node.isNumber() ? node.asDouble() : Double.parseDouble(node.asText());
    }

    private Map<String, Double> covariates() {
        JsonNode node = fields.path("covariates");
        if (!node.isObject() && !node.isMissingNode() && !node.isNull()) {
            throw invalid("covariates", node, "an object of numbers");
        }
        Map<String, Double> covariates = new HashMap<>();
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            if (!entry.getValue().isNull()) {
                covariates.put(entry.getKey(), number("covariates." + entry.getKey(), entry.getValue()));
            }
        }
        return covariates;
    }

    private JsonNode required(String name) {
        if (!fields.has(name)) {
            throw new BadRecordException(
                    RejectReason.INVALID_FIELD,
                    "the field " + name + " is missing; an observation has panel, series, time and value",
                    panel);
        }
        return fields.get(name);
    }

    private BadRecordException invalid(String name, JsonNode node, String expected) {
        return new BadRecordException(
                RejectReason.INVALID_FIELD,
                "the field " + name + " is " + TextValues.shown(node) + "; it must be " + expected,
                panel);
    }
}

package faircast.kafka.source;

import com.fasterxml.jackson.databind.JsonNode;
import faircast.Observation;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.TextValues;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes an observation of one row's fields. Its methods throw {@link BadRecordException}, and it is for one thread. */
final class ReadingFields {
    private static final Pattern LEADING_ZEROS = Pattern.compile("(?<![^/])0+(?=\\d)");

    private final Source source;
    private final String panel;
    private final List<String> knownAhead;
    private final Catalog catalog;

    /** A database keeps the county 01001 as the number 1001. Two ids that only their zeros tell apart are left out. */
    private final Map<String, String> declaredByDigits = new HashMap<>();

    ReadingFields(Source source, Panel panel, Catalog catalog) {
        this.source = source;
        this.panel = panel.name();
        this.knownAhead = panel.knownAhead();
        this.catalog = catalog;
        catalog.series().keySet().forEach(id -> declaredByDigits.merge(withoutZeros(id), id, (one, other) -> ""));
    }

    Observation reading(Row row) {
        Map<String, Double> covariates = covariates(row);
        JsonNode value = source.value.in(row);
        boolean isOnlyAhead = !covariates.isEmpty() && knownAhead.containsAll(covariates.keySet());
        if (value.isMissingNode() && !isOnlyAhead) {
            throw source.value.missing(row);
        }
        return observation(row, number(source.value, value), covariates);
    }

    Observation withdrawal(Row row) {
        return observation(row, null, Map.of());
    }

    boolean mayBeOfThisPanel(Observation observation) {
        return catalog.series().isEmpty() || catalog.series().containsKey(observation.getSeries());
    }

    private Observation observation(Row row, @Nullable Double value, Map<String, Double> covariates) {
        return ObservationCodec.checked(new Observation(
                panel, series(row), Instant.ofEpochMilli(source.time.millisIn(row)), value, covariates));
    }

    private String series(Row row) {
        StringJoiner parts = new StringJoiner("/");
        for (Field field : source.series) {
            JsonNode node = field.required(row);
            if (node.isContainerNode()) {
                throw field.invalid(node, "text or a number; name a field inside it, as in " + field.path() + ".id");
            }
            parts.add(Field.textOf(node));
        }
        String id = parts.toString();
        String declared = catalog.series().containsKey(id) ? id : declaredByDigits.getOrDefault(withoutZeros(id), "");
        return declared.isEmpty() ? id : declared;
    }

    static boolean isSameId(String one, String other) {
        return withoutZeros(one).equals(withoutZeros(other));
    }

    private static String withoutZeros(String id) {
        return LEADING_ZEROS.matcher(id).replaceAll("");
    }

    private Map<String, Double> covariates(Row row) {
        if (source.covariates.isEmpty()) {
            return Map.of();
        }
        Map<String, Double> covariates = new HashMap<>();
        source.covariates.forEach((name, field) -> {
            Double value = number(field, field.in(row));
            if (value != null) {
                covariates.put(name, value);
            }
        });
        return covariates;
    }

    /** Null for no reading. NaN is one too, since that is how most producers' numeric types spell it. */
    private static @Nullable Double number(Field field, JsonNode node) {
        String text = node.isTextual() ? node.asText().strip() : "";
        if (node.isMissingNode() || node.isNull() || (node.isTextual() && text.isEmpty())) {
            return null;
        }
        if (!node.isNumber() && !node.isBoolean() && !TextValues.isNumber(text)) {
            boolean mayBeDecimal = text.endsWith("=") || node.has("scale");
            throw field.invalid(
                    node,
                    "a number or null"
                            + (mayBeDecimal
                                    ? "; if it is Debezium's decimal, set decimal.handling.mode=double there"
                                    : ""));
        }
        double value = node.isTextual() ? Double.parseDouble(text) : node.asDouble();
        return Double.isNaN(value) ? null : value;
    }
}

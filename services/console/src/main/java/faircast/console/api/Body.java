package faircast.console.api;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import faircast.core.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A write's body: a JSON object whose fields are texts. A mistake in it is an {@link InputException}. */
record Body(JsonNode fields) {
    private static final ObjectMapper READER = new ObjectMapper()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Refuses unknown fields. A misspelled series would otherwise be ignored, and mute the whole panel. */
    static Body parse(byte[] bytes, List<String> known) {
        String form = "the body must be a JSON object, whose fields may be " + String.join(", ", known);
        JsonNode fields;
        try {
            fields = READER.readTree(bytes);
        } catch (IOException e) {
            throw new InputException(form, e);
        }
        if (!fields.isObject()) {
            throw new InputException(form);
        }
        fields.properties().forEach(field -> {
            if (!known.contains(field.getKey())) {
                throw new InputException("\"" + field.getKey() + "\" is not a field; " + form);
            }
            if (!field.getValue().isTextual() && !field.getValue().isNull()) {
                throw new InputException("\"" + field.getKey() + "\" must be a text, in quotes");
            }
        });
        return new Body(fields);
    }

    Optional<String> optional(String name) {
        return Optional.ofNullable(fields.path(name).textValue());
    }

    String required(String name) {
        return optional(name).orElseThrow(() -> new InputException("the body needs the field \"" + name + "\""));
    }
}

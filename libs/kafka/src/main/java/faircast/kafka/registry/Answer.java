package faircast.kafka.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpResponse;

/** What the registry or the token issuer answered. A body that is not JSON has no fields. */
record Answer(int status, JsonNode body) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static Answer of(HttpResponse<String> response) {
        try {
            return new Answer(response.statusCode(), JSON.readTree(response.body()));
        } catch (JsonProcessingException e) {
            return new Answer(response.statusCode(), JSON.missingNode());
        }
    }

    /** Whether it is a success, with this field. */
    boolean has(String field) {
        return status == 200 && body.hasNonNull(field);
    }

    boolean isDenied() {
        return status == 401 || status == 403;
    }

    /** Leaves out the body, which may hold a token. */
    @Override
    public String toString() {
        return "HTTP " + status;
    }
}

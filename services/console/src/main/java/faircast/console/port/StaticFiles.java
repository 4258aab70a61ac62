package faircast.console.port;

import faircast.web.WebFiles;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;

/** The console's page, with its scripts and styles, and the API's description. */
final class StaticFiles {
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html",
            "css",
            "text/css",
            "js",
            "text/javascript",
            "svg",
            "image/svg+xml",
            "yaml",
            "application/yaml");

    private StaticFiles() {}

    static void send(Context call, String path) {
        String type = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
        Optional<String> text = WebFiles.find(path);
        if (type == null || text.isEmpty()) {
            throw new NotFoundResponse("there is no such file");
        }
        call.contentType(type + "; charset=utf-8").result(text.get().getBytes(StandardCharsets.UTF_8));
    }
}

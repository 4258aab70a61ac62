package faircast.kafka.registry;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** A client of a {@link ScriptedServer}, with a clock that moves only when told to, and the warnings that it gave. */
final class ScriptedClient {
    final List<String> warnings = new ArrayList<>();
    final RegistryClient client;

    private final AtomicLong millis = new AtomicLong();
    private final AtomicInteger ids = new AtomicInteger(100);

    /** Each setting is {@code key=value}, and replaces an earlier one. */
    ScriptedClient(ScriptedServer registry, String... settings) {
        Map<String, String> properties = new HashMap<>();
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            properties.put(parts[0], parts[1]);
        }
        client = new RegistryClient(registry.address(), new RegistryAccess(properties), millis::get, warnings::add);
    }

    ScriptedClient after(long seconds) {
        millis.addAndGet(seconds * 1_000);
        return this;
    }

    /** Asks for a schema that is not cached, and returns whether there is one. */
    boolean lookUp() {
        return client.schemaOf(ids.incrementAndGet()).isPresent();
    }
}

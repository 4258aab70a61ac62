package faircast.console.port;

import faircast.kafka.service.Service;
import io.javalin.http.Context;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A process is live, or ready, if all its roles are. Until it has roles, it is live and not ready. */
final class Health {
    private volatile @Nullable SortedMap<String, Service> services;

    void watch(Map<String, Service> running) {
        services = new TreeMap<>(running);
    }

    void live(Context call) {
        report(call, Service::isLive, 200);
    }

    void ready(Context call) {
        report(call, Service::isReady, 503);
    }

    private void report(Context call, Predicate<Service> check, int statusWhileStarting) {
        SortedMap<String, Service> running = services;
        if (running == null) {
            call.status(statusWhileStarting).json(Map.of("status", "starting"));
            return;
        }
        SortedMap<String, String> states = new TreeMap<>();
        running.forEach((role, service) -> states.put(role, check.test(service) ? "up" : "down"));
        boolean up = !states.containsValue("down");
        states.put("status", up ? "up" : "down");
        call.status(up ? 200 : 503).json(states);
    }
}

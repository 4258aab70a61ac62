package faircast.console.port;

import faircast.console.api.Api;
import faircast.core.InputException;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.service.Service;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import io.javalin.http.UnauthorizedResponse;
import io.javalin.http.UnsupportedMediaTypeResponse;
import io.javalin.util.JavalinException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A process's HTTP server: health and metrics, and also the page and the API if the process runs the console. */
public final class HttpServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);
    private static final String METRICS_TYPE = "text/plain; version=0.0.4; charset=utf-8";
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
            + "connect-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final Access access;
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics collections = new JvmGcMetrics();
    private final Health health = new Health();
    private final Javalin javalin;
    private volatile @Nullable Shown shown;
    private volatile boolean started;

    private record Shown(Api api, Runnable beforeScrape) {}

    private HttpServer(Access access) {
        this.access = access;
        List.of(
                        new JvmMemoryMetrics(),
                        collections,
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(meters));
        this.javalin = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.http.prefer405over404 = true;
            route(config);
            explainFailures(config);
        });
    }

    /** Starts on a port, or on any free one for 0. Until {@link #watch} is called, it is live and not ready. */
    public static HttpServer start(Access access, int port) {
        HttpServer server = new HttpServer(access);
        try {
            server.javalin.start(access.host().getHostAddress(), port);
        } catch (JavalinException e) {
            server.close();
            throw new InputException("cannot listen on " + access + ", port " + port + "; check --host and --port", e);
        }
        return server;
    }

    /** Where the process's services put their metrics. */
    public MeterRegistry meters() {
        return meters;
    }

    /** Sets the services, by role, that the health probes report on. */
    public void watch(Map<String, Service> running) {
        health.watch(running);
        started = true;
    }

    /** Starts serving the console's API. */
    public void show(Api api, Runnable beforeScrape) {
        shown = new Shown(api, beforeScrape);
    }

    public URI address() {
        String host =
                access.host().isAnyLocalAddress() ? "127.0.0.1" : access.host().getHostAddress();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + javalin.port());
    }

    /** Where people reach it, for links. */
    public URI publicAddress() {
        return access.publicAddress().orElseGet(this::address);
    }

    @Override
    public void close() {
        javalin.stop();
        collections.close();
        meters.close();
    }

    private void route(JavalinConfig config) {
        config.routes.before(this::guard);
        config.routes.get("/health/live", health::live);
        config.routes.get("/health/ready", health::ready);
        config.routes.get("/metrics", this::scrape);
        config.routes.get("/", call -> StaticFiles.send(call, "console/console.html"));
        config.routes.get("/web/<path>", call -> StaticFiles.send(call, call.pathParam("path")));
        config.routes.get(
                "/api", call -> call.redirect(call.path().endsWith("/") ? "openapi.yaml" : "api/openapi.yaml"));
        config.routes.get("/api/openapi.yaml", call -> StaticFiles.send(call, "console/openapi.yaml"));
        Api.ROUTES.forEach(route -> config.routes.get(route.path(), call -> api().answer(route, call)));
        Api.WRITES.forEach((method, routes) ->
                routes.forEach(route -> config.routes.addHttpHandler(method, route.path(), call -> {
                    guardWrite(call);
                    api().answer(route, call);
                })));
    }

    private static void explainFailures(JavalinConfig config) {
        config.routes.exception(HttpResponseException.class, (e, call) -> fail(call, e.getStatus(), e));
        config.routes.exception(InputException.class, (e, call) -> fail(call, 400, e));
        config.routes.exception(RegistryUnavailableException.class, (e, call) -> fail(call, 503, e));
        config.routes.exception(KafkaException.class, (e, call) -> fail(call, 503, e));
        config.routes.exception(UncheckedIOException.class, (e, call) -> LOG.debug("An answer was cut off", e));
    }

    private static void fail(Context call, int status, Exception why) {
        call.status(status).json(Map.of("error", String.valueOf(why.getMessage())));
    }

    /** Probes carry no credentials, and learn only whether each role is up. */
    private void guard(Context call) {
        call.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Referrer-Policy", "no-referrer")
                .header("Cache-Control", "no-store");
        if (!access.allowsHost(call.host())) {
            throw new ForbiddenResponse("this port answers only to localhost; behind a proxy, say --guarded-by-proxy");
        }
        boolean isProbe = call.path().equals("/health/live") || call.path().equals("/health/ready");
        if (!isProbe && !access.allowsCredentials(call.header("Authorization"))) {
            call.header("WWW-Authenticate", "Basic realm=\"Faircast: any user, with the token as the password\"");
            throw new UnauthorizedResponse(
                    "send the token as \"Authorization: Bearer TOKEN\", or as any user's password");
        }
    }

    /** A browser sends the password that it remembers with any page's request, so the token alone proves nothing. */
    private void guardWrite(Context call) {
        if (!access.allowsWrite(call.header("Origin"), call.header("Sec-Fetch-Site"), call.host())) {
            throw new ForbiddenResponse("only the console's own page may change something;"
                    + " if this is that page, start the server with its address as --console-url");
        }
        // A form cannot send this type, and another page's script may not without a preflight, which gets no consent.
        boolean isJson = String.valueOf(call.contentType()).matches("(?i)application/json\\s*(;.*)?");
        if (call.method().equals(HandlerType.POST) && !isJson) {
            throw new UnsupportedMediaTypeResponse("send JSON, with \"Content-Type: application/json\"");
        }
    }

    private void scrape(Context call) {
        Optional.ofNullable(shown).ifPresent(console -> console.beforeScrape().run());
        call.contentType(METRICS_TYPE).result(meters.scrape().getBytes(StandardCharsets.UTF_8));
    }

    private Api api() {
        Shown console = shown;
        if (console != null) {
            return console.api();
        }
        throw started
                ? new NotFoundResponse("this process does not run the console; it has only /health and /metrics")
                : new ServiceUnavailableResponse("the console is starting");
    }
}

package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import faircast.core.model.Models;
import faircast.core.model.TrainedModel;
import faircast.core.state.NewerFormatException;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.panels.Published;
import faircast.forecaster.runtime.BackgroundJobs;
import faircast.forecaster.runtime.Meters;
import io.micrometer.core.instrument.Counter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves a shard's engine to the trained models that its panel has published, as each has loaded in the background. */
final class ModelSwitch {
    private static final Logger LOG = LoggerFactory.getLogger(ModelSwitch.class);

    private final EngineStore store;
    private final Published published;
    private final Models models;
    private final BackgroundJobs background;
    private final Counter failures;
    // Each of these is by the model's name. A file is known by the key of its attachment.
    private final Map<String, String> inService = new HashMap<>();
    private final Map<String, String> failed = new HashMap<>();
    private final Map<String, Loading> loading = new HashMap<>();

    private record Loading(String key, CompletableFuture<TrainedModel> model) {}

    ModelSwitch(EngineStore store, Published published, Models models, BackgroundJobs background, Meters meters) {
        this.store = store;
        this.published = published;
        this.models = models;
        this.background = background;
        this.failures = meters.failures;
    }

    /** Says which files a recovered engine already has. */
    void startWith(Map<String, String> modelKeys) {
        inService.clear();
        inService.putAll(modelKeys);
    }

    /** Called between steps. Returns the keys of the files that are then in service. */
    Set<String> follow(Definition definition, Engine engine) {
        Map<String, Definition.ServingFile> wanted = definition.serving(published.models(definition.id()), models);
        for (String name : List.copyOf(loading.keySet())) {
            if (!wanted.containsKey(name)) {
                abandon(name);
            }
        }
        for (String name : List.copyOf(inService.keySet())) {
            if (!wanted.containsKey(name)) {
                withdraw(name, engine);
            }
        }
        wanted.forEach((name, file) -> follow(name, file, definition, engine));
        return Set.copyOf(inService.values());
    }

    private void follow(String name, Definition.ServingFile wanted, Definition definition, Engine engine) {
        String key = wanted.stored().key();
        Loading job = loading.get(name);
        if (job != null && !job.key.equals(key)) {
            abandon(name);
        }
        if (key.equals(failed.get(name))) {
            withdraw(name, engine);
        } else if (!key.equals(inService.get(name))) {
            job = loading.computeIfAbsent(
                    name,
                    unused -> new Loading(key, background.run(() -> models.load(definition.panel(), wanted.file()))));
            if (job.model.isDone()) {
                loading.remove(name);
                use(name, job, wanted, definition, engine);
            }
        }
    }

    private void use(String name, Loading job, Definition.ServingFile file, Definition definition, Engine engine) {
        try {
            engine.useMember(job.model.join());
            inService.put(name, store.keep(file.stored()));
        } catch (CompletionException | NewerFormatException e) {
            LOG.error(
                    "The {} model of {} cannot be loaded; the others forecast without it: {}",
                    name,
                    definition.id().name(),
                    Objects.requireNonNullElse(e.getCause(), e).toString());
            failures.increment();
            failed.put(name, job.key);
            withdraw(name, engine);
        }
    }

    private void withdraw(String name, Engine engine) {
        if (inService.remove(name) != null) {
            engine.dropMember(name);
        }
    }

    private void abandon(String name) {
        BackgroundJobs.abandon(Objects.requireNonNull(loading.remove(name)).model, TrainedModel::close);
    }

    void close() {
        List.copyOf(loading.keySet()).forEach(this::abandon);
    }
}

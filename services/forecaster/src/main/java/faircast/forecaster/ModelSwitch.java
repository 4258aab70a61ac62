package faircast.forecaster;

import faircast.core.engine.Engine;
import faircast.core.model.ModelFile;
import faircast.core.model.TrainedModel;
import faircast.forecaster.store.Attachments.Attachment;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves a shard's engine to the model that its panel has published, once that has loaded in the background. */
final class ModelSwitch {
    private static final Logger LOG = LoggerFactory.getLogger(ModelSwitch.class);

    private final ProcessContext shared;
    private final EngineStore store;
    private @Nullable Loading loading;
    private String failedKey = Checkpoint.NO_MODEL;

    private record Loading(Attachment file, CompletableFuture<TrainedModel> model) {}

    ModelSwitch(ProcessContext shared, EngineStore store) {
        this.shared = shared;
        this.store = store;
    }

    /** Called between steps. */
    void follow(Definition definition, Engine engine) {
        ModelFile file = shared.published().model(definition.id()).orElse(null);
        Attachment wanted = file == null ? null : definition.storedIfSuited(file);
        if (loading != null && (wanted == null || !loading.file().key().equals(wanted.key()))) {
            close();
        }
        if (file == null || wanted == null || wanted.key().equals(failedKey)) {
            if (!store.modelKey().equals(Checkpoint.NO_MODEL)) {
                engine.use(null);
                store.saveWithModel(engine, null);
            }
        } else if (!wanted.key().equals(store.modelKey())) {
            if (loading == null) {
                loading = new Loading(
                        wanted, shared.background().run(() -> shared.models().load(definition.panel(), file)));
            }
            useIfLoaded(loading, definition, engine);
        }
    }

    private void useIfLoaded(Loading job, Definition definition, Engine engine) {
        if (!job.model().isDone()) {
            return;
        }
        loading = null;
        try {
            engine.use(job.model().join());
            store.saveWithModel(engine, job.file());
        } catch (CompletionException e) {
            failedKey = job.file().key();
            shared.meters().failures.increment();
            LOG.error(
                    "The model of {} cannot be loaded; simple models serve: {}",
                    definition.id().name(),
                    String.valueOf(e.getCause()));
        }
    }

    void close() {
        if (loading != null) {
            BackgroundJobs.abandon(loading.model(), TrainedModel::close);
            loading = null;
        }
    }
}

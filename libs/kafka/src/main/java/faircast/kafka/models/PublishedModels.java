package faircast.kafka.models;

import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.function.Consumer;

/** Every panel's trained models, kept current from the models topic. Any thread may read it. */
public final class PublishedModels implements AutoCloseable {
    private final Cluster cluster;
    private final ModelsView view;
    private final Follower follower;

    private PublishedModels(Cluster cluster, ModelsView view, Follower follower) {
        this.cluster = cluster;
        this.view = view;
        this.follower = follower;
    }

    /** Returns once it holds all that the topic held when it was called. */
    public static PublishedModels follow(Cluster cluster) {
        ModelsView view = new ModelsView(cluster.wire());
        return new PublishedModels(cluster, view, Follower.start(cluster, view, Topic.MODELS));
    }

    /** It is cheap to ask, and gives the same object until something changes. */
    public PanelModels of(PanelId panel) {
        return view.of(panel);
    }

    public ModelVersions versions(ModelId model) {
        return of(model.panel()).versionsOf(model);
    }

    /** Changes a model's versions in one transaction, which fails if someone else changes the panel's meanwhile. */
    public void edit(ModelId model, Consumer<VersionsEdit> change) {
        try (Transaction transaction =
                Transaction.begin(cluster, "models." + model.panel().name())) {
            follower.catchUp();
            change.accept(new VersionsEdit(transaction, cluster.wire(), model, versions(model)));
            transaction.commit();
        }
        follower.catchUp();
    }

    /** Waits until it holds all that was written before this call. */
    public void catchUp() {
        follower.catchUp();
    }

    public boolean isAlive() {
        return follower.isAlive();
    }

    @Override
    public void close() {
        follower.close();
    }
}

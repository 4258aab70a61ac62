package faircast.kafka.models;

import faircast.core.model.ModelFile;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.Optional;
import java.util.function.Consumer;

/** Every panel's trained models, kept current from the models topic. Any thread may read it. */
public final class PublishedModels implements AutoCloseable {
    private final Cluster cluster;
    private final ModelsView shelves;
    private final Follower follower;

    private PublishedModels(Cluster cluster, ModelsView shelves, Follower follower) {
        this.cluster = cluster;
        this.shelves = shelves;
        this.follower = follower;
    }

    /** Returns once it holds all that the topic held when it was called. */
    public static PublishedModels follow(Cluster cluster) {
        ModelsView shelves = new ModelsView(cluster.wire());
        return new PublishedModels(cluster, shelves, Follower.start(cluster, shelves, Topic.MODELS));
    }

    /** The whole, undamaged file that is to serve a panel. It is cheap to ask, and the card's version identifies it. */
    public Optional<ModelFile> serving(PanelId panel) {
        return shelves.serving(panel);
    }

    public ModelVersions shelf(PanelId panel) {
        return shelves.shelf(panel);
    }

    /** Changes a panel's shelf in one transaction, which fails if someone else changes it meanwhile. */
    public void edit(PanelId panel, Consumer<VersionsEdit> change) {
        try (Transaction transaction = Transaction.begin(cluster, "models." + panel.name())) {
            follower.catchUp();
            change.accept(new VersionsEdit(transaction, cluster.wire(), panel, shelf(panel)));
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

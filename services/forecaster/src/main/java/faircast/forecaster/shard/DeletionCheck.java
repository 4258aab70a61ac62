package faircast.forecaster.shard;

import faircast.forecaster.panels.Published;
import faircast.forecaster.runtime.BackgroundJobs;
import faircast.kafka.wire.PanelId;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Tells whether a panel has been deleted. This process may just be behind in reading the panels, so it catches up. */
final class DeletionCheck {
    private final PanelId id;
    private final Published published;
    private final BackgroundJobs background;
    private @Nullable CompletableFuture<Boolean> answer;

    DeletionCheck(PanelId id, Published published, BackgroundJobs background) {
        this.id = id;
        this.published = published;
        this.background = background;
    }

    /** False until the answer has come. Ask again later. */
    boolean isConfirmed() {
        if (answer == null) {
            answer = background.run(this::isGoneAfterCatchingUp).exceptionally(unreachable -> false);
        }
        boolean confirmed = answer.getNow(false);
        if (answer.isDone() && !confirmed) {
            answer = null;
        }
        return confirmed;
    }

    /** Says that the panel has been seen, so that an earlier answer no longer counts. */
    void reset() {
        answer = null;
    }

    private boolean isGoneAfterCatchingUp() {
        published.catchUp();
        return published
                .panel(id.name())
                .map(panel -> !panel.id().equals(id))
                .orElseGet(() -> published.problem(id.name()).isEmpty());
    }
}

package faircast.kafka.panels;

import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.history.RelatedHistories;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.related.RelatedRecords;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import java.util.List;
import java.util.Optional;

/**
 * What a change to a panel does to the history that it borrows.
 *
 * @param before absent if the panel is new
 */
record Borrowing(Optional<Panel> before, Panel after) {
    /** Only a lender that is newly named is checked, so that one which has since gone stops no change or send. */
    void requireLender(Panels panels) {
        if (!after.relatedPanel().equals(before.flatMap(Panel::relatedPanel))) {
            panels.relatedPanelProblem(after).ifPresent(problem -> {
                throw new InputException(Training.RELATED_PANEL + " cannot be used: " + problem);
            });
        }
    }

    /**
     * The records for the related topic; none if it is to stay as it is.
     *
     * @param related absent to keep the related series that the panel has
     */
    List<Keyed> records(Cluster cluster, PanelId id, Optional<Dataset> related) {
        boolean had = before.filter(Borrowing::namesFile).isPresent();
        if (related.isPresent()) {
            requireUsable(related.get());
            return RelatedRecords.read(cluster, id).replacingWith(related.get());
        }
        if (!had && namesFile(after)) {
            throw after.settings().invalid(Training.RELATED, "needs its series; give them to PanelEditor.withRelated");
        }
        return had && !namesFile(after) ? RelatedRecords.read(cluster, id).removing() : List.of();
    }

    private void requireUsable(Dataset related) {
        if (!namesFile(after)) {
            throw new InputException("the panel " + after.name() + " is given related series, and needs the setting "
                    + Training.RELATED + " to name them");
        }
        RelatedHistories.gridMismatch(after, related.panel()).ifPresent(mismatch -> {
            throw new InputException(Training.RELATED + " cannot be used: " + mismatch);
        });
        if ((long) related.series().size() * related.frames().size() > RelatedHistories.MAX_VALUES) {
            throw after.settings()
                    .invalid(Training.RELATED, "must have at most " + RelatedHistories.MAX_VALUES + " values");
        }
    }

    private static boolean namesFile(Panel panel) {
        return panel.settings().has(Training.RELATED);
    }
}

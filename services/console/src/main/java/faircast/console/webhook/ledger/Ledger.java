package faircast.console.webhook.ledger;

import faircast.console.live.AlertEvent;
import faircast.console.webhook.ledger.Firing.Stage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * The firings that a route has not finished with. A record that is read a second time changes nothing, so the ledger
 * may be stored ahead of the route's offsets.
 */
public final class Ledger {
    private final Map<String, Firing> byKey = new LinkedHashMap<>();

    /** By {@code <panel>/<id>}, the key of that alert's newest firing. */
    private final Map<String, String> newest = new HashMap<>();

    private final Map<String, Firing> unsaved = new LinkedHashMap<>();
    private long edition;
    private int over;

    /** Starts from what was saved. */
    public Ledger(Collection<Firing> stored) {
        stored.forEach(this::put);
        unsaved.clear();
    }

    /** In the order in which they were read. */
    public Collection<Firing> firings() {
        return Collections.unmodifiableCollection(byKey.values());
    }

    /** Grows with each change. */
    public long edition() {
        return edition;
    }

    /** How many of the firings are over. */
    public int over() {
        return over;
    }

    /** Enters a firing and returns it, unless it or a later one of its alert is here. */
    public Optional<Firing> fire(AlertEvent alert, long offset, Stage stage) {
        Firing firing = Firing.of(alert, offset, stage);
        if (byKey.containsKey(firing.key())
                || newestOf(alert.key())
                        .filter(known -> known.offset() >= offset)
                        .isPresent()) {
            return Optional.empty();
        }
        put(firing);
        return Optional.of(firing);
    }

    /** The firing that a record of an alert puts an end to: any later record does, whatever it says. */
    public Optional<Firing> endedBy(String alertKey, long offset) {
        return newestOf(alertKey).filter(firing -> !firing.isOver() && firing.offset() < offset);
    }

    /** One that was held has been found to be news by the caller, or it would have been removed. */
    public void resolve(Firing firing, AlertEvent resolution) {
        update(firing, known -> known.resolvedBy(resolution).advancedTo(Stage.DUE));
    }

    public void release(Firing firing) {
        update(firing, known -> known.advancedTo(Stage.DUE));
    }

    public void remove(Firing firing) {
        Firing known = byKey.remove(firing.key());
        if (known != null) {
            newest.remove(known.alert().key(), known.key());
            over -= known.isOver() ? 1 : 0;
            changed(known);
        }
    }

    /** To be saved before the notice is posted: a post may arrive although its answer does not. */
    public void offer(Notice notice) {
        notice.members().forEach(member -> join(member, notice.key()));
    }

    public void delivered(Notice notice) {
        // The first firing comes last, so that a save which is cut short has the notice posted again.
        List<Firing> members = new ArrayList<>(notice.members());
        Collections.reverse(members);
        switch (notice.kind()) {
            case FIRED, GROWN -> members.forEach(member -> update(member, known -> known.advancedTo(Stage.TOLD)));
            case ACKNOWLEDGED -> update(notice.first(), known -> known.advancedTo(Stage.ACKNOWLEDGED));
            case RESOLVED -> members.forEach(this::remove);
        }
    }

    /** The receiver will never take this notice. If it is the first of an incident, the receiver gets no other. */
    public void refused(Notice notice) {
        if (notice.kind() == Notice.Kind.FIRED) {
            notice.members().forEach(this::remove);
        } else {
            delivered(notice);
        }
    }

    /** Hands over what has changed since the last call. */
    public void drain(Consumer<Firing> changed, Consumer<Firing> removed) {
        unsaved.forEach((key, firing) -> (byKey.containsKey(key) ? changed : removed).accept(firing));
        unsaved.clear();
    }

    void join(Firing firing, String incident) {
        update(firing, known -> known.in(incident).advancedTo(Stage.OFFERED));
    }

    private Optional<Firing> newestOf(String alertKey) {
        return Optional.ofNullable(newest.get(alertKey)).map(byKey::get);
    }

    private void update(Firing firing, UnaryOperator<Firing> change) {
        Firing known = byKey.get(firing.key());
        if (known != null) {
            Firing next = change.apply(known);
            if (!next.equals(known)) {
                put(next);
            }
        }
    }

    private void put(Firing firing) {
        if (newestOf(firing.alert().key())
                .filter(known -> known.offset() > firing.offset())
                .isEmpty()) {
            newest.put(firing.alert().key(), firing.key());
        }
        Firing before = byKey.put(firing.key(), firing);
        over += (firing.isOver() ? 1 : 0) - (before != null && before.isOver() ? 1 : 0);
        changed(firing);
    }

    private void changed(Firing firing) {
        unsaved.put(firing.key(), firing);
        edition++;
    }
}

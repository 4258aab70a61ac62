package faircast.forecaster.panels;

import faircast.core.InputException;
import faircast.core.engine.Engine;
import faircast.core.intake.IntakeLimits;
import faircast.core.model.Models;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.RejectReason;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The panels that can be run. Any program may write to the panels topic, so their settings are checked here too. */
public final class Definitions {
    private final Published published;
    private final Models models;
    private final Map<String, Checked> checked = new ConcurrentHashMap<>();

    private record Checked(DefinedPanel defined, Optional<Definition> definition, Optional<String> problem) {
        boolean isOf(DefinedPanel other) {
            return defined.version() == other.version() && defined.id().equals(other.id());
        }
    }

    public Definitions(Published published, Models models) {
        this.published = published;
        this.models = models;
    }

    /** The same object for as long as the panel does not change. */
    public Optional<Definition> find(String name) {
        Checked current = current(name);
        return current == null ? Optional.empty() : current.definition();
    }

    /** Why there is a panel of this name that cannot be run, if there is. */
    public Optional<String> problem(String name) {
        Checked current = current(name);
        return current == null ? published.problem(name) : current.problem();
    }

    /** The reject of a record whose panel did not come in time. */
    public BadRecordException unknown(String name) {
        String message = problem(name)
                .map(problem -> "the panel \"" + name + "\" is not in effect (" + problem + "); apply it again")
                .orElse("there is no panel \"" + name + "\"; create it with \"faircast panel apply\"");
        return new BadRecordException(
                RejectReason.UNKNOWN_PANEL, message + ", then run \"faircast rejects resend\"", name);
    }

    private @Nullable Checked current(String name) {
        DefinedPanel defined = published.panel(name).orElse(null);
        if (defined == null) {
            checked.remove(name);
            return null;
        }
        Checked known = checked.get(name);
        if (known != null && known.isOf(defined)) {
            return known;
        }
        return checked.compute(name, (unused, other) -> other != null && other.isOf(defined) ? other : check(defined));
    }

    private Checked check(DefinedPanel defined) {
        try {
            models.check(defined.panel());
            // A user's model may fail only when it is made. Finding that here gives each observation a reject that says
            // so.
            Engine.start(defined.panel(), defined.catalog(), models).close();
            IntakeLimits.check(defined.panel(), defined.catalog());
            return new Checked(defined, Optional.of(new Definition(defined)), Optional.empty());
        } catch (InputException e) {
            return new Checked(defined, Optional.empty(), Optional.ofNullable(e.getMessage()));
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            return new Checked(defined, Optional.empty(), Optional.of("one of its models failed: " + e));
        }
    }
}

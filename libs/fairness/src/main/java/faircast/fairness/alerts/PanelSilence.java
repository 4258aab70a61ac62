package faircast.fairness.alerts;

import faircast.core.panel.Panel;
import faircast.core.time.StepSize;
import faircast.fairness.AuditSettings;
import faircast.fairness.Severity;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Alerts on a whole panel that has stopped closing steps. Only the wall clock can tell, so only the stream has it. */
public final class PanelSilence {
    private static final AlertSubject SUBJECT = AlertSubject.ofPanel(Alert.Kind.SILENT, "panel");

    private final Panel panel;
    private final Optional<Integer> steps;
    private final AlertBook book;

    public PanelSilence(Panel panel, AuditSettings settings, AlertBook book) {
        this.panel = panel;
        this.steps = settings.alerts().silentSteps();
        this.book = book;
    }

    public void heard(long now) {
        book.resolve(SUBJECT.id(), now, "The panel is closing steps again.", Map.of());
    }

    public void check(long lastScoresAt, long now) {
        if (steps.isEmpty()) {
            book.resolve(SUBJECT.id(), now, "The rule was switched off.", Map.of());
            return;
        }
        StepSize size = panel.grid().size();
        Duration silence = Duration.ofMillis(now - lastScoresAt);
        if (isTooLong(silence, steps.get())) {
            String message = "Panel " + panel.name() + " has closed no step for over "
                    + AlertText.span(steps.get(), size) + ": check its producers, the rejects and the forecaster.";
            book.fire(
                    new AlertDetails(
                            SUBJECT, Severity.CRITICAL, message, Map.of("seconds", (double) silence.toSeconds())),
                    now);
        }
    }

    /** Resolves the alert if the rule has come to allow this silence. */
    public void followRule(long lastScoresAt, long now) {
        if (steps.filter(limit -> !isTooLong(Duration.ofMillis(now - lastScoresAt), limit))
                .isPresent()) {
            book.resolve(SUBJECT.id(), now, "The rule now allows a longer silence.", Map.of());
        }
    }

    /** A step may close as late as the idle timeout after its values came. */
    private boolean isTooLong(Duration silence, int limit) {
        return silence.compareTo(
                        panel.grid().size().nominal().multipliedBy(limit).plus(panel.idleTimeout()))
                > 0;
    }
}

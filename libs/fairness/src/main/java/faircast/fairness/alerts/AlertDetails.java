package faircast.fairness.alerts;

import faircast.fairness.Severity;
import java.util.Map;

/** The content of an alert, as a rule gives it to the {@link AlertBook}. */
record AlertDetails(AlertSubject subject, Severity severity, String message, Map<String, Double> evidence) {}

package faircast.fairness.alerts;

import faircast.fairness.Severity;
import java.util.Map;

/** What a rule has to say when it fires. */
record AlertDetails(AlertSubject subject, Severity severity, String message, Map<String, Double> evidence) {}

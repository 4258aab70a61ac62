package faircast.fairness.alerts;

import faircast.core.settings.Settings;
import java.util.Optional;

/** What an alert is about. Its id is its kind, then the path: {@code silent/series/716939}. */
record AlertSubject(Alert.Kind kind, String path, Optional<String> series, Optional<String> group) {
    static AlertSubject ofPanel(Alert.Kind kind, String path) {
        return new AlertSubject(kind, path, Optional.empty(), Optional.empty());
    }

    static AlertSubject ofGroup(Alert.Kind kind, String aspect, String group) {
        return new AlertSubject(kind, aspect + "/" + group, Optional.empty(), Optional.of(group));
    }

    String id() {
        return Settings.word(kind) + "/" + path;
    }
}

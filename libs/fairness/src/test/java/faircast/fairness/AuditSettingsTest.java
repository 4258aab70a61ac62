package faircast.fairness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.panel.Panel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditSettingsTest {
    @ParameterizedTest
    @CsvSource({"30s, 120, 15", "5m, 288, 36", "1h, 168, 21", "1d, 28, 4", "1w, 4, 1", "1mo, 12, 2", "1y, 3, 1"})
    void aWindowIsACycleOfTheCalendarByDefault(String step, int window, int every) {
        assertThat(AuditSettings.of(Panel.of("name=p", "step=" + step)))
                .extracting(AuditSettings::window, AuditSettings::every)
                .containsExactly(window, every);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "audit.every=5 | from 1 to 4",
                "alerts.thresholds.jam.above=9 | needs one limit",
                "alerts.thresholds.jam.probability=0.95 | at most 0.9",
                "alerts.thresholds.jam.within=2w | horizon of 4",
                "alerts.thresholds.jam.per=100000 | needs the panel's population"
            })
    void aRuleThatCouldNeverWorkIsRefused(String assignment, String reason) {
        assertThatThrownBy(() -> AuditSettings.of(AuditFixtures.panel("alerts.thresholds.jam.below=30", assignment)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }
}

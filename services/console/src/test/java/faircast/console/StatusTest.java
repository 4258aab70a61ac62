package faircast.console;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.fairness.alerts.Alert;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Broker.class)
class StatusTest {
    private final ConsoleFixture console = new ConsoleFixture();

    @AfterEach
    void stop() {
        console.close();
    }

    @Test
    void aWarningIsShownForAsLongAsItHolds() {
        console.start(Optional.empty());

        console.warnings = List.of("The disk is nearly full.");
        assertThat(console.json("/api/status").get("warnings")).hasToString("[\"The disk is nearly full.\"]");

        console.warnings = List.of();
        assertThat(console.json("/api/status").get("warnings")).isEmpty();
    }

    @Test
    void aTombstoneEndsAnAlertWhoseResolutionWasCompactedAway() {
        PanelId panel = console.editor
                .apply(Panel.of("name=p", "step=1d"), Catalog.EMPTY)
                .id();
        console.send(panel, ConsoleFixture.alert(Alert.Kind.THRESHOLD, "threshold/jam/a", null, Alert.Status.FIRING));
        console.start(Optional.empty());
        assertThat(firing()).isOne();

        console.send(Topic.ALERTS, List.of(Keyed.tombstone("p/threshold/jam/a")));

        ConsoleFixture.soon().until(() -> firing() == 0);
    }

    private int firing() {
        return console.json("/api/status").get("firing").get("total").asInt();
    }
}

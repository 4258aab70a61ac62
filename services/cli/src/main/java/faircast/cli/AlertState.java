package faircast.cli;

import faircast.console.live.Alerts;
import faircast.console.triage.Marks;
import faircast.console.triage.TriageEditor;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.panels.Panels;
import faircast.kafka.triage.Triage;
import faircast.kafka.wire.Topic;
import java.time.Instant;
import java.util.function.Consumer;

/** The panels, their firing alerts and their marks, for the length of one command. It needs no console. */
record AlertState(Panels panels, Alerts alerts, Triage triage) {
    static void run(ClusterOptions options, Consumer<AlertState> command) {
        try (Cluster cluster = options.connect();
                Panels panels = Panels.follow(cluster);
                Triage triage = Triage.follow(cluster)) {
            Alerts alerts = new Alerts(cluster.wire(), panels);
            Follower.start(cluster, alerts, Topic.ALERTS).close();
            command.accept(new AlertState(panels, alerts, triage));
        }
    }

    Marks marks() {
        return new Marks(triage, Instant.now());
    }

    TriageEditor editor() {
        return new TriageEditor(triage, alerts);
    }
}

package faircast.kafka.audit;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.engine.Due;
import faircast.core.engine.Outcomes;
import faircast.core.model.Completeness;
import faircast.core.panel.Panel;
import faircast.core.screening.Finding;
import faircast.fairness.scores.StepScores;
import faircast.kafka.SchemasInMemory;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Wire;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScoresCodecTest {
    @Test
    void scoresWrittenByHandAreReadByAvro() {
        Panel panel = Panel.of("name=p", "step=1d", "quantiles=[0.1, 0.5, 0.9]");
        Outcomes outcomes = new Outcomes(
                -7,
                List.of("ä", "missed"),
                new double[] {2.5, Double.NaN},
                panel.levels(),
                List.of(new Due(2, new float[] {1, 2, 3, 4, 5, 6}, new float[] {1, 5})),
                List.of(new Finding("ä", -7, -9, Finding.Kind.SPIKE, Finding.Status.SUSPECTED, 2.5, 1)),
                List.of(new Completeness("ä", 3, 4)));
        StepScores scores = StepScores.of(panel, "north", outcomes);
        PanelId id = new PanelId("p", 11);
        ScoresCodec codec = new ScoresCodec(new Wire(new SchemasInMemory(), ""));

        PublishedScores read = codec.decode(
                codec.encode(id, scores, PublishedScores.Issue.AMENDED).get(0).value());

        assertThat(read.panel()).isEqualTo(id);
        assertThat(read.issue()).isEqualTo(PublishedScores.Issue.AMENDED);
        assertThat(read.scores().toBytes()).isEqualTo(scores.toBytes());
    }
}

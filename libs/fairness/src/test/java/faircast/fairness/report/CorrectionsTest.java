package faircast.fairness.report;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.core.model.GroupCorrection;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrectionsTest {
    @Test
    void shardsCountByTheirSeriesAndThePrimaryGroupsComeFirst() {
        Corrections corrections = new Corrections();

        corrections.add(List.of(
                new GroupCorrection("age", "a", 9, 0, 1, 0, 0, true),
                new GroupCorrection("groups", "empty", 0, 0, 1, 0, 0, true),
                new GroupCorrection("groups", "a", 1, 1, 2, 4, 0.5, false)));
        corrections.add(List.of(new GroupCorrection("groups", "a", 3, 0, 1, 0, -0.5, true)));

        assertThat(corrections.groups())
                .containsExactly(
                        new CorrectedGroup("groups", "a", 4, 0.25, 1.25, 1, -0.25, 0.25),
                        new CorrectedGroup("age", "a", 9, 0, 1, 0, 0, 0));
    }
}

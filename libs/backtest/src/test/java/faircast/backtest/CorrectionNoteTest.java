package faircast.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.fairness.report.CorrectedGroup;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrectionNoteTest {
    private static final CorrectedGroup UNTOUCHED = new CorrectedGroup("groups", "a", 5, 0, 1, 0, 0, 0);
    private static final CorrectedGroup WIDENED = new CorrectedGroup("groups", "b", 5, 0, 1.1, 0, -0.01, 0);
    private static final CorrectedGroup HARMED = new CorrectedGroup("size", "small", 5, 0.2, 1, 0, 0.03, 1);

    @Test
    void itNamesWhoseForecastsChangedAndWhomItGaveUpOn() {
        assertThat(CorrectionNote.of(List.of(UNTOUCHED, WIDENED, HARMED)))
                .contains("the correction of groups changed the forecasts of \"b\" (--set correct-groups=false stops"
                        + " that), and switched itself off when it harmed \"size=small\"");
        assertThat(CorrectionNote.of(List.of(HARMED)))
                .contains("the correction of groups switched itself off when it harmed \"size=small\"");
    }

    @Test
    void aCorrectionThatDidNothingIsNotMentioned() {
        assertThat(CorrectionNote.of(List.of(UNTOUCHED))).isEmpty();
    }
}

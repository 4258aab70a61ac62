package faircast.benchmarks.groups;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.benchmarks.groups.Correction.Result;
import java.util.List;
import org.junit.jupiter.api.Test;

class CorrectionTest {
    private static final List<String> TWO = List.of("last-value", "seasonal");
    private static final long SEED = 11;

    @Test
    void aGroupThatSuitsAnotherMemberLosesMostOfItsExcess() {
        assertMended(Correction.otherMember(3, TWO, SEED), 0.8);
    }

    @Test
    void aGroupThatIsSteadilyUnderForecastLosesMostOfItsExcess() {
        assertMended(Correction.underForecast(1, List.of("last-value"), SEED), 0.8);
    }

    /** The weights must not turn to the noisier member for a trend that the shift already covers. */
    @Test
    void theShiftTakesOverFromAMemberThatFollowsTheDriftNoisily() {
        assertMended(Correction.underForecast(1, TWO, SEED), 0.5);
    }

    private static void assertMended(Result result, double minShareRemoved) {
        assertThat(result.excess()).isGreaterThan(0.05);
        assertThat(result.shareRemoved()).isGreaterThan(minShareRemoved);
        assertThat(result.majorityChange()).isLessThan(0.01);
    }
}

package faircast.fairness.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SampleTest {
    /** The means differ by 3 and each variance is 1, so t squared is 13.5 on 4 degrees of freedom. */
    @Test
    void theEvidenceIsThatOfStudentsTWithTheSignOfTheDifference() {
        Sample low = Sample.of(new double[] {1, 2, 3, Double.NaN});
        Sample high = Sample.of(new double[] {4, 5, 6});

        assertThat(high.evidenceAbove(low)).isCloseTo(2 * Math.log(1 + 13.5 / 4), within(1e-12));
        assertThat(low.evidenceAbove(high)).isEqualTo(-high.evidenceAbove(low));
    }

    @Test
    void groupsThatDifferAndDoNotVaryAreToldApart() {
        assertThat(Sample.of(new double[] {0.7, 0.7, 0.7}).evidenceAbove(Sample.of(new double[] {0.1, 0.1})))
                .isGreaterThan(20);
    }
}

package faircast.fairness.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.fairness.alerts.ToleranceExcess.CusumParameters;
import org.junit.jupiter.api.Test;

class CusumDetectorTest {
    private static final CusumParameters CUSUM = new CusumParameters(0, 1, 3);

    private final CusumDetector detector = new CusumDetector();

    private void update(int reports, double figure, CusumParameters cusum) {
        for (int report = 0; report < reports; report++) {
            detector.update(ToleranceExcess.around(figure, 0.25, cusum, null), 1);
        }
    }

    @Test
    void aWithheldAlertFiresAsSoonAsItMay() {
        update(100, 1.25, CUSUM.withheld());
        assertThat(detector.isFiring()).isFalse();

        update(1, 1.25, CUSUM);
        assertThat(detector.isFiring()).isTrue();
    }

    @Test
    void aLongWithheldGapDoesNotHideOneOnTheOtherSide() {
        update(100, 1.25, CUSUM.withheld());

        update(5, -1.25, CUSUM);

        assertThat(detector.isFiring()).isTrue();
    }
}

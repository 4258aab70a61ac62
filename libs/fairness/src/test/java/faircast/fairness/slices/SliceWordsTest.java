package faircast.fairness.slices;

import static org.assertj.core.api.Assertions.assertThat;

import faircast.fairness.report.Slice.Condition;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SliceWordsTest {
    private static final double OPEN = Double.NaN;

    private static String words(Condition... conditions) {
        AttributeRoles roles = new AttributeRoles(Set.of(), Set.of("black", "white"), Optional.of("people"));
        return new SliceWords("counties", roles).of(List.of(conditions));
    }

    private static Condition is(String attribute, String value) {
        return new Condition(attribute, Optional.of(value), Optional.empty(), Optional.empty());
    }

    private static Condition between(String attribute, double from, double until) {
        return new Condition(
                attribute,
                Optional.empty(),
                Optional.of(from).filter(Double::isFinite),
                Optional.of(until).filter(Double::isFinite));
    }

    @Test
    void populationsAndPlacesAreSaidAsPeopleSayThem() {
        assertThat(words(is("state", "Texas"), between("people", OPEN, 10_000)))
                .isEqualTo("counties under 10,000 people in Texas");
        assertThat(words(between("people", 93_000, OPEN))).isEqualTo("counties of 93,000 people or more");
        assertThat(words(between("people", 19_000, 54_000))).isEqualTo("counties of 19,000 to 54,000 people");
    }

    @Test
    void sharesArePercentages() {
        assertThat(words(between("black", 0.002, 0.073), between("white", OPEN, 0.7)))
                .isEqualTo("counties that are 0.2% to 7.3% black and under 70% white");
        assertThat(words(between("black", 0.3, OPEN), is("state", "Ohio")))
                .isEqualTo("counties in Ohio that are at least 30% black");
    }

    @Test
    void anyOtherAttributeIsNamed() {
        assertThat(words(is("region", "7"), between("income", 50_000, OPEN)))
                .isEqualTo("counties with region 7 and income 50,000 or more");
    }
}

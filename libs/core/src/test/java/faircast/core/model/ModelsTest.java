package faircast.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import faircast.core.InputException;
import faircast.core.panel.Panel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelsTest {
    private record Named(String name) implements ModelType.Simple {
        @Override
        public Model create(Panel panel) {
            return (history, out) -> {};
        }
    }

    private final Named naive = new Named("naive");
    private final Models models =
            new Models(naive, naive, List.of(naive, new Named("trend")), List.of(new Named("odd")));

    private static Panel panel(String assignment) {
        return Panel.of("name=p", "step=1d", assignment);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto.members=[odd, trend]", "auto.members=trend,odd", "auto.members=[trend, odd, odd]"})
    void membersAreInTheRegistrysOrderHoweverTheyAreListed(String assignment) {
        assertThat(models.membersFor(panel(assignment)))
                .extracting(ModelType::name)
                .containsExactly("trend", "odd");
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto.members=[trnd]", "auto.members=[]", "auto.members=[auto]"})
    void aListOfMembersThatCannotBeUsedIsRefusedWithTheChoices(String assignment) {
        assertThatThrownBy(() -> models.check(panel(assignment)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("auto.members", "one or more of naive, trend, odd");
    }

    @Test
    void aModelJoinsAutoOnlyIfItIsAddedAsAMember() {
        Panel auto = panel("model=auto");

        assertThat(models.with(new Named("mine")).membersFor(auto)).hasSize(2);
        assertThat(models.withMember(new Named("mine")).membersFor(auto)).last().isEqualTo(new Named("mine"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"trend", "auto", "a/b", "a+b", "Mine", ""})
    void aNameThatIsTakenOrWouldNotFitInAKeyIsRefused(String name) {
        assertThatThrownBy(() -> models.with(new Named(name)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(name);
    }
}

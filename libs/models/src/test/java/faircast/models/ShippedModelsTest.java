package faircast.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import faircast.core.contract.ModelContract;
import faircast.core.model.Model;
import faircast.core.model.ModelType;
import faircast.core.panel.Panel;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShippedModelsTest {
    static Stream<Arguments> everyModelAndRule() {
        return ShippedModels.MODELS.all().stream()
                .flatMap(type -> Stream.of(ModelContract.Rule.values()).map(rule -> Arguments.of(type.name(), rule)));
    }

    @ParameterizedTest
    @MethodSource("everyModelAndRule")
    void keepsTheContract(String model, ModelContract.Rule rule) {
        // A network needs some training before it can learn anything from hindsight.
        String budget = "training.budget=" + (rule == ModelContract.Rule.NO_HINDSIGHT ? 150 : 5);
        ModelContract contract =
                ModelContract.of(ShippedModels.MODELS.named(model).orElseThrow(), budget);

        assertThatCode(() -> contract.verify(rule)).doesNotThrowAnyException();
    }

    private record Own(String name) implements ModelType.Simple {
        @Override
        public Model create(Panel panel) {
            return (history, out) -> {};
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"trees", "ets", "theta"})
    void aProgramsOwnModelKeepsANameThatALaterReleaseGaveToAShippedOne(String name) {
        Own own = new Own(name);

        assertThat(ShippedModels.MODELS.with(own).named(name)).contains(own);
        assertThat(ShippedModels.MODELS.with(own).members())
                .noneMatch(type -> type.name().equals(name));
        assertThat(ShippedModels.MODELS.withMember(own).members())
                .filteredOn(type -> type.name().equals(name))
                .containsExactly(own);
    }
}

package faircast.models;

import static org.assertj.core.api.Assertions.assertThatCode;

import faircast.core.contract.ModelContract;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ShippedModelsTest {
    static Stream<Arguments> everyModelAndRule() {
        return ShippedModels.MODELS.all().stream()
                .flatMap(type -> Stream.of(ModelContract.Rule.values()).map(rule -> Arguments.of(type.name(), rule)));
    }

    @ParameterizedTest
    @MethodSource("everyModelAndRule")
    void keepsTheContract(String model, ModelContract.Rule rule) {
        ModelContract contract =
                ModelContract.of(ShippedModels.MODELS.named(model).orElseThrow(), "training.budget=5");

        assertThatCode(() -> contract.verify(rule)).doesNotThrowAnyException();
    }
}

package faircast.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExposedTypesTest {
    @TempDir
    private Path scratch;

    private List<String> exposed(String source) throws Exception {
        return ExposedTypes.outside(Sample.compile(source + " static class Hidden extends Error {}", scratch));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "public Hidden[] field;",
                "public Api(Hidden... parameters) {}",
                "protected Map<String, List<? extends Hidden>> result() { return null; }",
                "public <T extends Hidden> void bounded() {}",
                "public void failing() throws Hidden {}",
                "public static class Child extends Hidden {}",
                "public interface Many extends List<Hidden> {}",
                "public interface Bounded<T extends Hidden> {}"
            })
    void anInternalTypeIsFoundAnywhereInASignature(String source) throws Exception {
        assertThat(exposed(source)).singleElement().asString().endsWith("exposes faircast.Api$Hidden");
    }

    @Test
    void whatUsersCannotSeeMayUseInternalTypes() throws Exception {
        assertThat(exposed("Hidden field; public Api self; private class Inner { public Hidden field; }"))
                .isEmpty();
    }
}

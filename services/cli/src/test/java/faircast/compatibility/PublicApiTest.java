package faircast.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program written against a release's public classes compiles and runs with every later release. */
class PublicApiTest {
    private static final Path LISTINGS = Path.of("../../config/api");
    private static final Pattern JAVADOC_INCLUDE = Pattern.compile("<sourceFileInclude>([^<]+)<");

    private static PublicApi api;
    private static List<Class<?>> classes;

    @BeforeAll
    static void readTheTable() throws IOException {
        api = PublicApi.documented();
        classes = api.classes();
    }

    static List<Path> listings() throws IOException {
        try (Stream<Path> files = Files.list(LISTINGS)) {
            return files.filter(file -> file.toString().endsWith(".txt"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("listings")
    void everyReleasedSignatureIsStillThere(Path listing) throws IOException {
        ApiListing released = ApiListing.parse(Files.readAllLines(listing));

        assertThat(released.entries()).isNotEmpty();
        assertThat(released.breaksIn(classes))
                .as("changes that break programs written against " + listing.getFileName())
                .isEmpty();
    }

    @Test
    void publicSignaturesExposeOnlyPublicTypes() {
        assertThat(ExposedTypes.outside(classes))
                .as("types to take out of the signature, or to add to the table in docs/library.md")
                .isEmpty();
    }

    @Test
    void everyNameInTheTableExists() {
        assertThat(classes.stream().flatMap(type -> Stream.of(type.getPackageName(), type.getName())))
                .containsAll(api.names());
    }

    @Test
    void theJavadocIsMadeFromTheSourcesThatTheTableNames() throws IOException {
        assertThat(JAVADOC_INCLUDE.matcher(Files.readString(Path.of("pom.xml"))).results())
                .map(include -> include.group(1))
                .as("the sourceFileIncludes of services/cli/pom.xml")
                .hasSameElementsAs(
                        api.names().stream().flatMap(PublicApiTest::sourcesOf).toList());
    }

    /** A class that is listed alone brings its package's overview. */
    private static Stream<String> sourcesOf(String name) {
        String path = name.replace('.', '/');
        int last = path.lastIndexOf('/') + 1;
        return Character.isUpperCase(path.charAt(last))
                ? Stream.of(path + ".java", path.substring(0, last) + "package-info.java")
                : Stream.of(path + "/*.java");
    }

    @Test
    @EnabledIfSystemProperty(named = "listing", matches = ".+")
    void writeListing() throws IOException {
        Path file = LISTINGS.resolve(System.getProperty("listing") + ".txt");
        assertThat(file).as("a release's listing is never written again").doesNotExist();
        Files.write(file, ApiListing.of(classes).lines());
    }
}

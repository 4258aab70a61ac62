package faircast.compatibility;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The public API, as the table in docs/library.md states it.
 *
 * @param names packages, which do not bring their sub-packages, and top-level classes, which bring their nested ones
 */
record PublicApi(List<String> names) {
    private static final Path PAGE = Path.of("../../docs/library.md");
    private static final String LAST_HEADING = "| Public packages and classes |";
    private static final Pattern CODE_SPAN = Pattern.compile("`([^`]+)`");

    static PublicApi documented() throws IOException {
        List<String> names = Files.readAllLines(PAGE).stream()
                .dropWhile(line -> !line.endsWith(LAST_HEADING))
                .takeWhile(line -> line.startsWith("|"))
                .map(row -> row.split("\\|")[3])
                .flatMap(cell -> CODE_SPAN.matcher(cell).results())
                .map(span -> span.group(1))
                .toList();
        if (names.isEmpty()) {
            throw new IllegalStateException(PAGE + " has no table whose heading ends in " + LAST_HEADING);
        }
        return new PublicApi(names);
    }

    /** The classes on the class path that belong to it. None is initialised. */
    List<Class<?>> classes() {
        return new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("faircast").stream()
                        .filter(type -> names.contains(type.getPackageName())
                                || names.contains(type.getName().split("\\$")[0]))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(Visible::isVisible)
                        .toList();
    }
}

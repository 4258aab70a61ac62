package faircast.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Keeps the README and the pages in step with one another, and with the commands. */
class ManualTest {
    private static final Path README = Path.of("../../README.md");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    /** A line with brackets or a capitalised word for options is a synopsis, and not a command. */
    private static final Pattern COMMAND = Pattern.compile("(?m)^(?:\\./)?faircast (?!.*(?:\\[|OPTIONS))([^|>#\\n]*)");

    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(README.resolveSibling("docs"))) {
            return Stream.concat(
                            Stream.of(
                                    README,
                                    README.resolveSibling("CHANGELOG.md"),
                                    README.resolveSibling("CONTRIBUTING.md")),
                            docs.filter(Files::isRegularFile).sorted())
                    .toList();
        }
    }

    private static List<MatchResult> found(Pattern pattern, Path page) throws IOException {
        return pattern.matcher(Files.readString(page).replace("\\\n", ""))
                .results()
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (MatchResult link : found(LINK, page)) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(found(HEADING, target))
                        .map(heading -> heading.group(1)
                                .toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandParses(Path page) throws IOException {
        for (MatchResult command : found(COMMAND, page)) {
            String[] words = WORD.matcher(command.group(1))
                    .results()
                    .map(word -> word.group(1) == null ? word.group() : word.group(1))
                    .toArray(String[]::new);
            CommandLine parser = new CommandLine(Main.class).setCaseInsensitiveEnumValuesAllowed(true);
            assertThatCode(() -> parser.parseArgs(words)).as(command.group()).doesNotThrowAnyException();
        }
    }

    @Test
    void theReadmeLinksEveryPage() throws IOException {
        assertThat(Files.readString(README))
                .contains(pages().stream()
                        .skip(1)
                        .map(page -> "("
                                + README.getParent().relativize(page).toString().replace('\\', '/') + ")")
                        .toList());
    }
}

package faircast.tables;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import faircast.core.InputException;
import faircast.core.settings.Settings;
import faircast.tables.cells.CellText;
import faircast.tables.table.TableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Reads a panel file into flat settings. Every value stays the text that was written: {@code 01001}, {@code NO}. */
public final class PanelFile {
    private static final int MAX_CHARACTERS = 1_000_000;
    private static final int MAX_DEPTH = 8;
    private static final Pattern SPACE_INDENT = Pattern.compile("(?m)^ +(?=\\w)");
    private static final Pattern INDENT = Pattern.compile("(?m)^[ \\t]*\\t[ \\t]*");

    private final Path path;
    private final YAMLParser parser;
    private final Map<String, List<String>> entries = new TreeMap<>();

    private PanelFile(Path path, YAMLParser parser) {
        this.path = path;
        this.parser = parser;
    }

    /** The settings, with each path made to work from the current folder. */
    public static Settings read(Path path) {
        try (YAMLParser parser = new YAMLFactory().createParser(normalized(TableFile.text(path, MAX_CHARACTERS)))) {
            PanelFile file = new PanelFile(path, parser);
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_OBJECT) {
                    file.readSection("", 0);
                } else if (!file.isNothing()) {
                    throw file.error(
                            "a panel file has a key on each line, with a space after the colon, as in step: 1d");
                }
            }
            return Settings.of(file.entries);
        } catch (JsonProcessingException e) {
            if (e.getCause() instanceof MarkedYAMLException yaml && yaml.getProblemMark() != null) {
                throw new InputException(
                        path + ", line " + (yaml.getProblemMark().getLine() + 1) + ": this is not valid YAML ("
                                + yaml.getProblem().replaceAll("\\s+", " ")
                                + "); check the indentation, brackets and quotes up to here",
                        e);
            }
            throw new InputException(
                    path + " is not valid YAML: "
                            + e.getOriginalMessage().lines().findFirst().orElse(""),
                    e);
        } catch (IOException e) {
            throw new InputException("cannot read " + path + ": " + e.getMessage(), e);
        }
    }

    /** Undoes what editors do to YAML: tabs for indents, hard spaces, curly quotes and a DOS end mark. */
    private static String normalized(String text) {
        String plain = text.replace('\u00a0', ' ')
                .replaceAll("[\u001a\u200b\ufeff]", "")
                .replaceAll("[“”„]", "\"")
                .replaceAll("‘([^‘’\\n]*)’", "'$1'");
        String tab = SPACE_INDENT
                .matcher(plain)
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse("  ");
        return INDENT.matcher(plain).replaceAll(indent -> indent.group().replace("\t", tab));
    }

    private void readSection(String prefix, int depth) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + parser.currentName().strip();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT && depth < MAX_DEPTH) {
                readSection(key + ".", depth + 1);
                continue;
            }
            List<String> values =
                    token == JsonToken.START_ARRAY ? readList(key) : isNothing() ? List.of() : List.of(scalar(key));
            if (!values.isEmpty() && entries.put(key, values) != null) {
                throw error(key + " is set twice");
            }
        }
    }

    private List<String> readList(String key) throws IOException {
        List<String> values = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            values.add(scalar(key));
        }
        return values;
    }

    private boolean isNothing() throws IOException {
        return parser.currentToken() == JsonToken.VALUE_NULL
                || (parser.currentToken().isScalarValue() && parser.getText().isEmpty());
    }

    private String scalar(String key) throws IOException {
        if (parser.isCurrentAlias()) {
            throw error(key + " has a value that starts with *; put it in quotes (YAML aliases are not read)");
        }
        if (!parser.currentToken().isScalarValue()) {
            throw error(key + " takes a value or a plain list of values, as in [a, b]");
        }
        return FileKeys.isPath(key) ? resolved(parser.getText()) : parser.getText();
    }

    /** A path that was typed on Windows has backslashes. */
    private String resolved(String text) {
        try {
            Path file = path.resolveSibling(text);
            return (Files.exists(file) ? file : path.resolveSibling(text.replace('\\', '/'))).toString();
        } catch (InvalidPathException e) {
            throw error(CellText.shown(text) + " is not a path");
        }
    }

    private InputException error(String cause) {
        return new InputException(
                path + ", line " + parser.currentTokenLocation().getLineNr() + ": " + cause);
    }
}

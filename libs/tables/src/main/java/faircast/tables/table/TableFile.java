package faircast.tables.table;

import faircast.core.InputException;
import faircast.core.Progress;
import faircast.tables.cells.CellText;
import faircast.tables.cells.Numbers.Mark;
import faircast.tables.parquet.ParquetFile;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file whose container and header are known, and which can be read from the top any number of times. */
public final class TableFile {
    /** The path that stands for standard input. */
    public static final String STANDARD_INPUT = "-";

    private static final int START_CHARACTERS = 1 << 20;
    private static final Pattern JSON = Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*\\{)");
    private static final Map<String, String> OTHER_KINDS = Map.of(
            "ÐÏ\u0011à", "an old or password-protected Excel file; save it as xlsx or CSV",
            "ARROW1", "an Arrow or Feather file; save it as Parquet or CSV",
            "%PDF", "a PDF; download the data as CSV or xlsx",
            "BZh9", "packed with bzip2; unpack it first",
            "ý7zXZ", "packed with xz; unpack it first",
            "7z¼¯", "packed with 7-Zip; unpack it first",
            "(µ/ý", "packed with zstd; unpack it first",
            "version https://git-lfs", "a Git LFS pointer, not the data; fetch it with git lfs pull");

    /** Starts a pass. */
    private interface Opener {
        Rows open() throws IOException;
    }

    private final String name;
    private final Dialect dialect;
    private final Progress progress;
    private final Set<String> said = new HashSet<>();
    private final Opener opener;
    private final Header header;
    private Optional<Character> separator = Optional.empty();
    private @Nullable Header fields;
    private String lineWord = "line";
    private boolean hasHeadings;
    private final InputFile.Kind kind;
    private final BadLines badLines = new BadLines();
    private final Map<String, Integer> jsonColumns = new LinkedHashMap<>();
    private final @Nullable Mark[] marksSoFar;

    private TableFile(InputFile file, Dialect dialect, Progress progress) throws IOException {
        this.name = file.name();
        this.kind = file.kind();
        this.dialect = dialect;
        this.progress = progress;
        UnpackedFile unpacked = UnpackedFile.of(file.path(), dialect);
        this.opener = openerOf(unpacked);
        try (Rows rows = opener.open()) {
            Header found = fields != null ? fields : HeaderSearch.find(name, rows.head(), dialect);
            this.header = dialect.readsHeadings() ? found.withHeading() : found;
        }
        this.marksSoFar = new Mark[header.width()];
    }

    private TableFile(TableFile earlier, byte[] lines, long linesBefore, Progress progress) throws IOException {
        this.name = earlier.name;
        this.kind = earlier.kind;
        this.dialect = earlier.dialect;
        this.progress = progress;
        this.separator = earlier.separator;
        this.jsonColumns.putAll(earlier.jsonColumns);
        this.opener = () -> byLine(new ByteArrayInputStream(lines), linesBefore);
        this.header = separator.isPresent() ? earlier.header : fieldsIn(opener);
        this.marksSoFar = Arrays.copyOf(earlier.marksSoFar, header.width());
    }

    public static TableFile of(Path path, Dialect dialect, Progress progress) {
        return of(InputFile.of(path), dialect, progress);
    }

    public static TableFile of(InputFile file, Dialect dialect, Progress progress) {
        try {
            return new TableFile(file, dialect, progress);
        } catch (IOException e) {
            throw unreadable(file.name(), e);
        } catch (UncheckedIOException e) {
            throw unreadable(file.name(), e.getCause());
        }
    }

    /** The next lines of a file that is read by line, with the same separator, header and decimal marks. */
    public TableFile followedBy(byte[] lines, long linesBefore, Progress progress) {
        try {
            return new TableFile(this, lines, linesBefore, progress);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** A small file's whole text, in whatever encoding it was saved. */
    public static String text(Path path, int maxCharacters) {
        try (UnpackedFile.Opened opened = UnpackedFile.of(path, Dialect.NONE).open()) {
            String text = start(TextDecoder.of(opened.bytes(), Optional.empty(), () -> {}), maxCharacters + 1);
            if (text.length() > maxCharacters) {
                throw new IOException("it is longer than the limit, " + CellText.counted(maxCharacters, "character"));
            }
            return text;
        } catch (IOException e) {
            throw unreadable(InputFile.of(path).name(), e);
        }
    }

    /** The file as messages name it. */
    public String name() {
        return name;
    }

    public Header header() {
        return header;
    }

    public Dialect dialect() {
        return dialect;
    }

    /** Whether a pass has met a line among the rows that could be a heading of those below it. */
    public boolean hasHeadings() {
        return hasHeadings;
    }

    void noteHeading() {
        hasHeadings = true;
    }

    /** Starts a pass over the table's rows. */
    public Table open() {
        try {
            return new Table(this, opener.open());
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** Tells the user something about this file, once however many passes meet it. */
    public void note(String line) {
        if (said.add(line)) {
            progress.note(name + ": " + line);
        }
    }

    /** The error for something in the file as a whole. */
    public InputException error(String cause) {
        return new InputException(name + ": " + cause);
    }

    public InputException error(long line, String cause) {
        return new InputException(name + ", " + place(line) + ": " + cause);
    }

    /** A row's place, as messages give it: "line 12", or "row 12" in a file that has no lines. */
    public String place(long line) {
        return lineWord + " " + line;
    }

    /** For a file that is read by line. */
    public boolean isJson() {
        return separator.isEmpty();
    }

    public boolean isReadByLine() {
        return kind == InputFile.Kind.LINES;
    }

    /** Keeps the error of one line, if the file is read by line. Otherwise it throws it. */
    public void setAside(long line, InputException why) {
        if (!isReadByLine()) {
            throw why;
        }
        badLines.add(line, why);
    }

    public BadLines badLines() {
        return badLines;
    }

    /** Whether a JSON line has no such field at all, and so says nothing of it. A null says that there is no value. */
    public boolean omits(CellRow row, int column) {
        return isReadByLine() && isJson() && row.cell(column).isEmpty() && !row.isTyped(column);
    }

    /** Where a pass keeps each column's decimal mark. For lines it outlasts the pass, so that later ones agree. */
    @Nullable
    Mark[] decimalMarks() {
        return isReadByLine() ? marksSoFar : new Mark[header.width()];
    }

    Progress progress() {
        return progress;
    }

    /** Absent unless the file is separated text. */
    Optional<Character> separator() {
        return separator;
    }

    static InputException unreadable(String name, @Nullable IOException e) {
        String why = e == null ? "" : String.valueOf(e.getMessage());
        if (e instanceof NoSuchFileException || e instanceof AccessDeniedException) {
            why = e instanceof NoSuchFileException ? "there is no such file" : "permission denied";
        } else if (e instanceof EOFException || e instanceof ZipException) {
            why = "it is damaged or cut short; download it again";
        } else if (e instanceof CharacterCodingException) {
            why = "it is cut short, or not in the encoding that it was said to be in";
        }
        return e == null
                ? new InputException("cannot read " + name)
                : new InputException("cannot read " + name + ": " + why, e);
    }

    private Opener openerOf(UnpackedFile unpacked) throws IOException {
        String start = unpacked.start();
        if (start.startsWith("PK\u0003\u0004")) {
            return sheetOf(Workbook.of(unpacked.path()));
        }
        return ParquetFile.startsOne(start) ? parquetOf(unpacked.asFile()) : textOf(unpacked);
    }

    private Opener parquetOf(Path path) throws IOException {
        ParquetFile file = ParquetFile.of(path, Limits.ofParquet(Files.size(path)));
        if (!file.leftOut().isEmpty()) {
            note("left out " + CellText.counted(file.leftOut().size(), "column") + " of lists, maps or bytes ("
                    + CellText.shown(file.leftOut(), 6) + ")");
        }
        fields = Header.ofFields(name, file.names());
        lineWord = "row";
        return () -> new ParquetRows(file);
    }

    private Opener textOf(UnpackedFile unpacked) throws IOException {
        String bytes = unpacked.start();
        for (Map.Entry<String, String> other : OTHER_KINDS.entrySet()) {
            if (bytes.startsWith(other.getKey())) {
                throw new IOException("it is " + other.getValue());
            }
        }
        String start;
        try (UnpackedFile.Opened opened = unpacked.open()) {
            start = start(TextDecoder.of(opened.bytes(), dialect.encoding(), () -> {}), START_CHARACTERS);
        }
        if (start.stripTrailing().chars().limit(512).filter(c -> c < '\t').count() > 2) {
            throw new IOException(
                    "it is not text, a workbook, Parquet, or a gzip or zip of one; save it as CSV or xlsx");
        }
        if (Pattern.compile("(?i)\\s*<(!doctype|html|\\?xml|table)")
                .matcher(start)
                .lookingAt()) {
            throw new IOException("it is a web page or XML, not a table; download the file itself, as CSV or xlsx");
        }
        if (JSON.matcher(start).lookingAt()) {
            return jsonOf(unpacked);
        }
        char found = dialect.separator().orElseGet(() -> Separator.of(start));
        separator = Optional.of(found);
        return () -> {
            UnpackedFile.Opened opened = unpacked.open();
            return isReadByLine()
                    ? byLine(opened.bytes(), 0)
                    : new CsvRows(name, decoded(opened.bytes()), found, opened.share());
        };
    }

    private Opener jsonOf(UnpackedFile unpacked) throws IOException {
        Opener json = () -> {
            UnpackedFile.Opened opened = unpacked.open();
            return isReadByLine()
                    ? byLine(opened.bytes(), 0)
                    : new JsonRows(name, decoded(opened.bytes()), jsonColumns, opened.share());
        };
        fields = fieldsIn(json);
        return json;
    }

    private Rows byLine(InputStream bytes, long linesBefore) throws IOException {
        return new LineRows(
                this,
                decoded(bytes),
                linesBefore,
                (line, before) -> separator.isPresent()
                        ? new CsvRows(name, line, separator.get(), before)
                        : new JsonRows(name, line, jsonColumns, before));
    }

    /** A first pass lists the fields, since any record may bring a new one. */
    private Header fieldsIn(Opener json) throws IOException {
        try (Rows rows = json.open()) {
            while (rows.next() != null) {
                progress.at("scanning " + name, (long) (rows.share() * 999), 1_000);
            }
        }
        progress.at("scanning " + name, 1_000, 1_000);
        return Header.ofFields(name, List.copyOf(jsonColumns.keySet()));
    }

    private Reader decoded(InputStream bytes) throws IOException {
        String warning = "not UTF-8, so read as Windows-1252; if names look wrong, "
                + dialect.remedy("encoding", "NAME", "save it as UTF-8");
        return TextDecoder.of(bytes, dialect.encoding(), () -> note(warning));
    }

    private Opener sheetOf(Workbook workbook) throws IOException {
        Workbook.Tab tab =
                dialect.sheet().isPresent() ? workbook.named(dialect.sheet().get()) : likeliest(workbook);
        var merges = workbook.merges(tab);
        return () -> new SheetRows(workbook, tab, merges);
    }

    /** The first sheet with a table of times; failing that, the first with any table. Cover sheets have neither. */
    private Workbook.Tab likeliest(Workbook workbook) throws IOException {
        List<Workbook.Tab> shown =
                workbook.tabs().stream().filter(Workbook.Tab::visible).toList();
        if (shown.isEmpty()) {
            throw new IOException("it has no visible sheet");
        }
        Workbook.Tab best = shown.get(0);
        int bestScore = -1;
        for (int i = 0; i < shown.size() && shown.size() > 1 && bestScore < DataRowProfile.TABLE_OF_TIMES; i++) {
            try (Rows rows = new SheetRows(workbook, shown.get(i), Map.of())) {
                int score = DataRowProfile.dataScore(rows.head());
                best = score > bestScore ? shown.get(i) : best;
                bestScore = Math.max(bestScore, score);
            }
        }
        if (shown.size() > 1) {
            note("read the sheet " + CellText.shown(best.name()) + " of "
                    + CellText.shown(shown.stream().map(Workbook.Tab::name).toList(), 8) + "; for another, "
                    + dialect.remedy("sheet", "NAME", "move it to the front"));
        }
        return best;
    }

    private static String start(Reader text, int maxCharacters) throws IOException {
        StringBuilder start = new StringBuilder();
        char[] buffer = new char[1 << 14];
        for (int read = 0; read >= 0 && start.length() < maxCharacters; read = text.read(buffer)) {
            start.append(buffer, 0, read);
        }
        return start.toString();
    }
}

package faircast.tables.parquet;

import faircast.tables.cells.CellText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;

/** A Parquet file whose footer has been read and checked, and which can be read from the top any number of times. */
public final class ParquetFile {
    /** A file starts and ends with this. */
    static final String MAGIC = "PAR1";

    private static final String ENCRYPTED_MAGIC = "PARE";
    private static final String ENCRYPTED = "it is an encrypted Parquet file; save it without encryption";
    private static final int TAIL_BYTES = Integer.BYTES + MAGIC.length();

    /** Binary follows the magic, where a header such as {@code PARENT,CHILD} goes on as text. */
    private static final Pattern START = Pattern.compile("(?s)PAR[1E].{0,4}[\\x00-\\x08\\x0e-\\x19]");

    private static final Pattern UNNAMED_INDEX = Pattern.compile("__index_level_\\d+__|__null_dask_index__");

    private final Path path;
    private final ParquetLimits limits;
    private final List<RowGroup> groups;
    private final List<StoredColumn> columns;
    private final List<String> leftOut;
    private final Optional<WriterNotes.Range> range;

    private ParquetFile(Path path, ParquetLimits limits, FileMetaData footer) throws IOException {
        WriterNotes notes = new WriterNotes(footer);
        Schema schema = new Schema(footer.getSchema(), new CellFormats(notes.zone(), limits), notes.geometries());
        Set<String> index = Set.copyOf(notes.indexColumns());
        this.path = path;
        this.limits = limits;
        this.groups = footer.getRow_groups();
        this.columns = schema.columns().stream()
                .sorted(Comparator.comparing(column -> !index.contains(column.name())))
                .toList();
        this.leftOut = schema.leftOut();
        this.range = notes.namedRange();
        requireWithinLimits(schema.chunks());
    }

    /** Whether these first bytes, one character each, are those of a Parquet file. */
    public static boolean startsOne(String start) {
        return START.matcher(start).lookingAt();
    }

    /** The same for its last bytes. One that is cut short lacks them. */
    public static boolean endsOne(String end) {
        return end.endsWith(MAGIC) || end.endsWith(ENCRYPTED_MAGIC);
    }

    /** The message of what it throws is for the user, and follows the file's name. */
    public static ParquetFile of(Path path, ParquetLimits limits) throws IOException {
        try (FileBytes file = new FileBytes(path)) {
            return new ParquetFile(path, limits, footerOf(file, limits));
        } catch (RuntimeException e) {
            throw Damage.of(e);
        }
    }

    /** The columns' names. That of an index which pandas had no name for is empty, as in its CSV files. */
    public List<String> names() {
        return Stream.concat(
                        range.stream().map(WriterNotes.Range::name),
                        columns.stream().map(StoredColumn::name))
                .map(name -> UNNAMED_INDEX.matcher(name).matches() ? "" : name)
                .toList();
    }

    /** The columns that hold no single text, number or time. */
    public List<String> leftOut() {
        return leftOut;
    }

    /** The columns that are not text. */
    public BitSet typedColumns() {
        BitSet typed = new BitSet();
        int first = range.isPresent() ? 1 : 0;
        for (int i = 0; i < columns.size(); i++) {
            typed.set(first + i, !columns.get(i).isText());
        }
        return typed;
    }

    public long rowCount() {
        return groups.stream().mapToLong(RowGroup::getNum_rows).sum();
    }

    /** Starts a pass. */
    public ParquetReader open() throws IOException {
        return new ParquetReader(new FileBytes(path), groups, columns, range, limits);
    }

    private static FileMetaData footerOf(FileBytes file, ParquetLimits limits) throws IOException {
        byte[] tail = file.read(file.size() - TAIL_BYTES, TAIL_BYTES);
        String end = new String(tail, StandardCharsets.ISO_8859_1);
        if (end.endsWith(ENCRYPTED_MAGIC)) {
            throw new IOException(ENCRYPTED);
        }
        int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        long start = file.size() - TAIL_BYTES - length;
        Damage.unless(end.endsWith(MAGIC) && length > 0 && start >= MAGIC.length());
        if (length > limits.footerBytes()) {
            throw new IOException("its footer is larger than the limit, " + (limits.footerBytes() >> 20)
                    + " MB; save it with fewer row groups");
        }
        FileMetaData footer = new FileMetaData();
        file.readRecord(footer, start, length);
        if (footer.isSetEncryption_algorithm()) {
            throw new IOException(ENCRYPTED);
        }
        return footer;
    }

    private void requireWithinLimits(int chunks) throws IOException {
        if (chunks > limits.columns()) {
            throw new IOException("it has more than the limit, " + CellText.counted(limits.columns(), "column"));
        }
        if (columns.isEmpty()) {
            throw new IOException("it has no column of text, numbers or times"
                    + (leftOut.isEmpty() ? "" : "; save " + CellText.shown(leftOut, 6) + " with a row for each value"));
        }
        if (columns.stream().anyMatch(column -> column.name().length() > limits.cellCharacters())) {
            throw new Allowance(limits).cellTooLong();
        }
        Allowance declared = new Allowance(limits);
        for (RowGroup group : groups) {
            Damage.unless(group.getNum_rows() >= 0 && group.getColumnsSize() == chunks);
            if (group.getColumns().stream().anyMatch(ColumnChunk::isSetFile_path)) {
                throw new IOException("it only lists other Parquet files; name those");
            }
            // As text, even an empty cell takes its separator.
            declared.addText(Math.min(group.getNum_rows(), limits.unpackedBytes() + 1) * columns.size());
        }
    }
}

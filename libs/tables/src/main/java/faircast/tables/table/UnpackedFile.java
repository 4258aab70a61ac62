package faircast.tables.table;

import faircast.core.settings.Spelling;
import faircast.tables.cells.CellText;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A file's bytes once they are unpacked. Gzip and zip are detected from the first bytes, not from the name.
 *
 * @param member the file inside a zip archive
 */
record UnpackedFile(Path path, boolean gzipped, Optional<String> member) {
    private static final Pattern TABLE_NAME =
            Pattern.compile("(?i).*\\.(csv|tsv|tab|txt|dat|psv|xlsx|parquet|(nd)?jsonl?)(\\.gz)?");
    private static final Pattern BESIDE_THE_DATA = Pattern.compile(
            "(?i)(.*/)?(__MACOSX/.*|\\..*|.*(read_?me|metadata|licen[cs]e|dictionary|codebook|notes)[^/]*)");

    /** An open stream, and how much of the file has been read, from 0 to 1. */
    record Opened(InputStream bytes, DoubleSupplier share) implements Closeable {
        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }

    static UnpackedFile of(Path given, Dialect dialect) throws IOException {
        UnpackedFile unpacked = new UnpackedFile(rereadable(given), false, Optional.empty());
        for (int depth = 0; depth < 4; depth++) {
            String start = unpacked.start();
            boolean gzip = start.startsWith("\u001f\u008b");
            if (!gzip && !start.startsWith("PK\u0003\u0004")) {
                return unpacked;
            }
            Path file = unpacked.asFile();
            if (!gzip && isWorkbook(file)) {
                return new UnpackedFile(file, false, Optional.empty());
            }
            unpacked = new UnpackedFile(file, gzip, gzip ? Optional.empty() : Optional.of(memberOf(file, dialect)));
        }
        throw new IOException("it is packed too many times over; unpack it first");
    }

    /** The first bytes, one character each. */
    String start() throws IOException {
        try (Opened opened = open()) {
            return new String(opened.bytes.readNBytes(512), StandardCharsets.ISO_8859_1);
        }
    }

    Opened open() throws IOException {
        if (member.isPresent()) {
            return openMember(member.get());
        }
        double size = Math.max(1, (double) Files.size(path));
        BoundedInputStream file = BoundedInputStream.of(Files.newInputStream(path));
        try {
            InputStream bytes =
                    gzipped ? BoundedInputStream.unpacking(new GZIPInputStream(file, 1 << 16), file::count) : file;
            return new Opened(bytes, () -> file.count() / size);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private Opened openMember(String name) throws IOException {
        ZipFile zip = zip(path);
        ZipEntry entry = zip.getEntry(name);
        BoundedInputStream bytes = BoundedInputStream.unpacking(zip.getInputStream(entry), entry::getCompressedSize);
        InputStream owning = new FilterInputStream(bytes) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
        return new Opened(owning, () -> bytes.count() / Math.max(1.0, (double) entry.getSize()));
    }

    /** Names that are not marked as UTF-8 are in the format's own code page. */
    static ZipFile zip(Path file) throws IOException {
        return new ZipFile(file.toFile(), Charset.forName("IBM437"));
    }

    /** For a kind of file that is not read from its start to its end. */
    Path asFile() throws IOException {
        if (!gzipped && member.isEmpty()) {
            return path;
        }
        try (Opened opened = open()) {
            return TempFiles.ofUnpacked(path, opened.bytes);
        }
    }

    private static Path rereadable(Path given) throws IOException {
        if (given.toString().equals(TableFile.STANDARD_INPUT)) {
            return TempFiles.ofStandardInput();
        }
        if (!Files.exists(given)) {
            throw new NoSuchFileException(given.toString());
        }
        if (Files.isDirectory(given)) {
            throw new IOException("it is a folder; name the files in it");
        }
        return Files.isRegularFile(given) ? given : TempFiles.ofPipe(given);
    }

    private static boolean isWorkbook(Path file) throws IOException {
        try (ZipFile zip = zip(file)) {
            if (zip.getEntry("xl/workbook.bin") != null || zip.getEntry("META-INF/manifest.xml") != null) {
                throw new IOException("this kind of spreadsheet is not read; save it as xlsx or CSV");
            }
            return zip.getEntry("[Content_Types].xml") != null;
        }
    }

    private static String memberOf(Path file, Dialect dialect) throws IOException {
        try (ZipFile zip = zip(file)) {
            List<String> names = zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();
            String name =
                    dialect.member().isPresent() ? named(dialect.member().get(), names) : onlyTable(names, dialect);
            BoundedInputStream.requireUnpackable(
                    zip.getEntry(name).getSize(), zip.getEntry(name).getCompressedSize());
            return name;
        }
    }

    private static String named(String wanted, List<String> names) throws IOException {
        return names.stream()
                .filter(name -> name.equals(wanted) || name.endsWith("/" + wanted))
                .findFirst()
                .orElseThrow(() -> new IOException("it holds no " + CellText.shown(wanted) + "; the nearest is "
                        + CellText.shown(Spelling.nearest(wanted, names).orElse(""))));
    }

    private static String onlyTable(List<String> names, Dialect dialect) throws IOException {
        List<String> tables = names.stream()
                .filter(TABLE_NAME
                        .asMatchPredicate()
                        .and(BESIDE_THE_DATA.asMatchPredicate().negate()))
                .toList();
        List<String> candidates = tables.isEmpty() ? names : tables;
        if (candidates.size() != 1) {
            throw new IOException("it holds " + CellText.counted(candidates.size(), "file") + " ("
                    + CellText.shown(candidates, 6) + "); to choose one, "
                    + dialect.remedy("member", "NAME", "unpack it"));
        }
        return candidates.get(0);
    }
}

package faircast.tables.fetch;

import faircast.tables.parquet.ParquetFile;
import faircast.tables.table.FileEnds;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;

/**
 * What a copy's first and last bytes say of whether it is a whole table.
 *
 * @param isPacked whether it is gzip, zip or Parquet, which show by themselves that they are whole
 * @param stopsMidLine whether it is text whose last line has no end, so that its last number may lack digits
 */
record Contents(boolean isPacked, boolean isMarkup, boolean stopsMidLine) {
    /** Throws {@link FetchFailure} for one that is empty, or packed and broken. */
    static Contents of(Path copy, String origin) throws IOException {
        FileEnds ends;
        try {
            ends = FileEnds.of(copy);
        } catch (EOFException | ZipException e) {
            throw FetchFailure.passing(origin, "it is packed, and is damaged or cut short");
        }
        // UTF-16 pads with zeros, and a byte-order mark may come first.
        String start = ends.start().replaceAll("^(ï»¿|ÿþ|þÿ)|\0", "").stripLeading();
        String end = ends.end().replace("\0", "");
        if (start.isEmpty()) {
            throw FetchFailure.passing(origin, "it is empty");
        }
        boolean isParquet = ParquetFile.startsOne(ends.start());
        if (isParquet && !ParquetFile.endsOne(ends.end())) {
            throw FetchFailure.passing(origin, "it is Parquet, and is damaged or cut short");
        }
        boolean isText = !isParquet && !start.startsWith("PK\u0003\u0004") && !start.startsWith("\u001f\u008b");
        boolean isWholeJson = start.matches("(?s)[\\[{].*") && end.matches("(?s).*[]}]\\s*");
        return new Contents(
                ends.isGzipped() || !isText,
                start.matches("(?is)<([!?]|(html|head|body|title|meta|script|h1|p|div|center|table|error)[\\s>]).*"),
                isText && !isWholeJson && !end.endsWith("\n") && !end.endsWith("\r"));
    }

    /** Whether one file is what is left of another when its end is cut off. */
    static boolean isStartOf(Path shorter, Path longer) throws IOException {
        return Files.mismatch(shorter, longer) == Files.size(shorter);
    }
}

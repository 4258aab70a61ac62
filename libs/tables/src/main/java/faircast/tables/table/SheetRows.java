package faircast.tables.table;

import faircast.tables.cells.CellText;
import faircast.tables.cells.TimeForms;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/** A sheet's rows. A date cell becomes an ISO time, and a label that is merged downward is given on each row. */
final class SheetRows implements Rows {
    private static final int DAYS_FROM_1900_TO_1904 = 1_462;
    private static final int LAST_SERIAL = 2_958_465;

    /** A spreadsheet keeps 15 digits; any after them are floating-point rounding error. */
    private static final MathContext SHOWN = new MathContext(15);

    private final ReadableWorkbook book;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final Map<Integer, List<CellRangeAddress>> merges;
    private final List<Merged> open = new ArrayList<>();
    private final Map<String, String> bareFormats = new HashMap<>();

    private record Merged(int column, int lastRow, String text) {}

    SheetRows(Workbook workbook, Workbook.Tab tab, Map<Integer, List<CellRangeAddress>> merges) throws IOException {
        this.book = new ReadableWorkbook(workbook.path().toFile(), new ReadingOptions(workbook.hasStyles(), true));
        try {
            this.rows = book.getSheet(tab.index()).orElseThrow().openStream().iterator();
        } catch (RuntimeException e) {
            book.close();
            throw new IOException("the workbook is damaged", e);
        }
        this.merges = merges;
    }

    @Override
    public @Nullable CellRow next() throws IOException {
        try {
            return rows.hasNext() ? convert(rows.next()) : null;
        } catch (RuntimeException e) {
            throw new IOException("the workbook is damaged", e);
        }
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private CellRow convert(org.dhatim.fastexcel.reader.Row row) throws IOException {
        int index = row.getRowNum() - 1;
        open.removeIf(merged -> merged.lastRow < index);
        int width = Math.max(
                row.getCellCount(),
                open.stream().mapToInt(merged -> merged.column + 1).max().orElse(0));
        String[] cells = new String[width];
        Arrays.fill(cells, "");
        BitSet typed = new BitSet();
        for (int column = 0; column < row.getCellCount(); column++) {
            Cell cell = row.getCell(column);
            if (cell != null) {
                cells[column] = textOf(cell);
                typed.set(column, cell.getValue() instanceof BigDecimal);
            }
            if (cells[column].length() > Limits.MAX_CELL_CHARACTERS) {
                throw new IOException("a cell in row " + row.getRowNum() + " is longer than the limit, "
                        + CellText.counted(Limits.MAX_CELL_CHARACTERS, "character"));
            }
        }
        CellRow converted = new CellRow(row.getRowNum(), cells, typed);
        if (converted.extent() > 0) {
            open.forEach(merged -> cells[merged.column] = merged.text);
        }
        for (CellRangeAddress range : merges.getOrDefault(index, List.of())) {
            open.add(new Merged(range.getFirstColumn(), range.getLastRow(), converted.cell(range.getFirstColumn())));
        }
        return converted;
    }

    private String textOf(Cell cell) {
        if (cell.getValue() instanceof BigDecimal number) {
            return textOf(number, formatOf(cell));
        }
        if (cell.getType() == CellType.FORMULA && cell.getValue() == null && cell.getRawValue() == null) {
            // The formula has no stored result. Its text is refused as a number, where an empty cell would pass for
            // missing.
            return "=" + cell.getFormula();
        }
        Object value = cell.getValue() == null ? cell.getRawValue() : cell.getValue();
        return value == null ? "" : CellText.trimmed(value.toString());
    }

    private String textOf(BigDecimal number, String format) {
        double serial = number.doubleValue();
        if (format.matches(".*[ymdhs].*") && serial >= 0 && serial <= LAST_SERIAL) {
            LocalDateTime time = TimeForms.ofSerial(serial + (book.isDate1904() ? DAYS_FROM_1900_TO_1904 : 0));
            if (serial < 1 && format.contains("h")) {
                return time.toLocalTime().toString();
            }
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        BigDecimal shown = (number.scale() > 0 ? number.round(SHOWN) : number).stripTrailingZeros();
        if (Math.abs(shown.scale()) > 40) {
            return shown.toString();
        }
        if (format.endsWith("%")) {
            return shown.movePointRight(2).toPlainString() + "%";
        }
        String plain = shown.toPlainString();
        boolean padded = format.matches("00+") && plain.matches("\\d+");
        return padded ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain : plain;
    }

    /** The format for positive numbers, without its colours, quoted text and padding. */
    private String formatOf(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id != null && ((id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))) {
            return "ymd";
        }
        String format = cell.getDataFormatString();
        return format == null
                ? ""
                : bareFormats.computeIfAbsent(
                        format,
                        full -> full.toLowerCase(Locale.ROOT)
                                .replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|standard|general|;.*", ""));
    }
}

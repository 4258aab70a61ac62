package faircast.tables.table;

import faircast.core.settings.Spelling;
import faircast.tables.cells.CellText;
import faircast.tables.cells.ColumnNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An xlsx file's sheets, and their merged cells, which the library that reads the cells does not give. */
record Workbook(Path path, List<Tab> tabs) {
    /**
     * One sheet.
     *
     * @param link the id by which the workbook refers to the sheet's part of the archive
     */
    record Tab(int index, String name, String link, boolean visible) {}

    static Workbook of(Path path) throws IOException {
        requireWithinLimits(path);
        try (ReadableWorkbook book = new ReadableWorkbook(path.toFile())) {
            return new Workbook(path, book.getSheets().map(Workbook::tabOf).toList());
        } catch (RuntimeException e) {
            throw new IOException("it is not an xlsx workbook, or it is damaged", e);
        }
    }

    /** Some programs write none, and the library then fails if it is asked for the cells' formats. */
    boolean hasStyles() throws IOException {
        try (ZipFile zip = UnpackedFile.zip(path)) {
            return zip.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
        }
    }

    /** The sheet with this name, or else at this position, from 1. */
    Tab named(String wanted) throws IOException {
        List<String> names = tabs.stream().map(Tab::name).toList();
        return tabs.stream()
                .filter(tab -> tab.name.equals(wanted))
                .findFirst()
                .or(() -> tabs.stream()
                        .filter(tab -> ColumnNames.key(tab.name).equals(ColumnNames.key(wanted)))
                        .findFirst())
                .or(() -> tabs.stream()
                        .filter(tab -> wanted.equals(Integer.toString(tab.index + 1)))
                        .findFirst())
                .orElseThrow(() -> new IOException("it has no sheet " + CellText.shown(wanted) + "; did you mean "
                        + CellText.shown(Spelling.nearest(wanted, names).orElse("")) + "?"));
    }

    /** The merged ranges that span rows, by their first row, from 0. */
    Map<Integer, List<CellRangeAddress>> merges(Tab tab) throws IOException {
        Map<Integer, List<CellRangeAddress>> merges = new HashMap<>();
        List<String> parts = new ArrayList<>();
        try (ZipFile zip = UnpackedFile.zip(path)) {
            each(zip, "xl/_rels/workbook.xml.rels", "Relationship", link -> {
                if (tab.link.equals(link.getAttributeValue(null, "Id"))) {
                    String target = link.getAttributeValue(null, "Target");
                    parts.add(target.startsWith("/") ? target.substring(1) : "xl/" + target);
                }
            });
            for (String part : parts) {
                each(zip, part, "mergeCell", merge -> {
                    CellRangeAddress range = CellRangeAddress.valueOf(merge.getAttributeValue(null, "ref"));
                    if (range.getLastRow() > range.getFirstRow()) {
                        merges.computeIfAbsent(range.getFirstRow(), row -> new ArrayList<>())
                                .add(range);
                    }
                });
            }
        }
        return merges;
    }

    private static Tab tabOf(Sheet sheet) {
        boolean visible =
                Objects.requireNonNullElse(sheet.getVisibility(), SheetVisibility.VISIBLE) == SheetVisibility.VISIBLE;
        return new Tab(sheet.getIndex(), sheet.getName(), sheet.getId(), visible);
    }

    /** Each part is unpacked once to see its size, because the size that the archive states may be false. */
    private static void requireWithinLimits(Path path) throws IOException {
        try (ZipFile zip = UnpackedFile.zip(path)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                BoundedInputStream.requireUnpackable(entry.getSize(), entry.getCompressedSize());
                try (BoundedInputStream bytes =
                        BoundedInputStream.unpacking(zip.getInputStream(entry), entry::getCompressedSize)) {
                    long size = bytes.transferTo(OutputStream.nullOutputStream());
                    if (entry.getName().endsWith("sharedStrings.xml") && size > Limits.MAX_WORKBOOK_TEXT_BYTES) {
                        throw new IOException("it holds more text than the limit, "
                                + (Limits.MAX_WORKBOOK_TEXT_BYTES >> 20) + " MB; save the sheet as CSV");
                    }
                }
            }
        }
    }

    private static void each(ZipFile zip, String part, String element, Consumer<XMLStreamReader> action)
            throws IOException {
        ZipEntry entry = zip.getEntry(part);
        if (entry == null) {
            return;
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream bytes = zip.getInputStream(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(bytes);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals(element)) {
                    action.accept(xml);
                }
            }
        } catch (XMLStreamException | RuntimeException e) {
            throw new IOException("the workbook is damaged", e);
        }
    }
}

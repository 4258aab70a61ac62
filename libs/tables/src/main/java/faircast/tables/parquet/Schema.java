package faircast.tables.parquet;

import faircast.tables.cells.CellText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/** Flattens a file's tree of columns. A group's fields are named {@code outer.inner}, and lists and maps are left out. */
final class Schema {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_NAME_CHARACTERS = 1_000;

    private final Iterator<SchemaElement> elements;
    private final CellFormats formats;
    private final Set<String> geometries;
    private final List<StoredColumn> columns = new ArrayList<>();
    private final Set<String> leftOut = new LinkedHashSet<>();
    private int chunks;

    /**
     * The way down to a column.
     *
     * @param level how many on the way may be null
     * @param isLeftOut whether one on the way is a list or a map, which is then the one that is named
     */
    private record Branch(String name, int depth, int level, boolean isLeftOut) {
        Branch to(SchemaElement child) {
            if (isLeftOut) {
                return new Branch(name, depth + 1, level, true);
            }
            boolean isOptional = child.getRepetition_type() == FieldRepetitionType.OPTIONAL;
            String own = CellText.trimmed(child.getName());
            return new Branch(
                    depth == 0 ? own : name + "." + own, depth + 1, level + (isOptional ? 1 : 0), holdsMany(child));
        }
    }

    /** The elements list the tree depth first, from its root. */
    Schema(List<SchemaElement> tree, CellFormats formats, Set<String> geometries) throws IOException {
        this.elements = tree.iterator();
        this.formats = formats;
        this.geometries = geometries;
        addChildren(elements.next(), new Branch("", 0, 0, false));
    }

    List<StoredColumn> columns() {
        return columns;
    }

    List<String> leftOut() {
        return List.copyOf(leftOut);
    }

    /** How many columns each row group has, with those that are left out. */
    int chunks() {
        return chunks;
    }

    private void addChildren(SchemaElement group, Branch branch) throws IOException {
        // Each field repeats its group's name, so a long one would be held many times over.
        if (branch.depth > MAX_DEPTH || branch.name.length() > MAX_NAME_CHARACTERS) {
            throw new IOException("its columns are nested too deeply, or in groups with too long a name");
        }
        for (int i = 0; i < group.getNum_children(); i++) {
            SchemaElement child = elements.next();
            if (child.isSetType() && child.getNum_children() == 0) {
                add(child, branch.to(child));
            } else {
                addChildren(child, branch.to(child));
            }
        }
    }

    private void add(SchemaElement leaf, Branch branch) {
        int chunk = chunks++;
        Optional<CellFormat> format =
                branch.isLeftOut || geometries.contains(branch.name) ? Optional.empty() : formats.of(leaf);
        if (format.isEmpty()) {
            leftOut.add(branch.name);
            return;
        }
        boolean isText = leaf.getType() == Type.BYTE_ARRAY && leaf.getConverted_type() != ConvertedType.DECIMAL;
        columns.add(new StoredColumn(
                branch.name, chunk, descriptorOf(leaf, branch.name, branch.level), format.get(), isText));
    }

    /** What Parquet's encoders and decoders need to know of a column that is in no list. */
    static ColumnDescriptor descriptorOf(SchemaElement leaf, String name, int level) {
        PrimitiveTypeName stored = leaf.getType() == Type.BYTE_ARRAY
                ? PrimitiveTypeName.BINARY
                : PrimitiveTypeName.valueOf(leaf.getType().name());
        PrimitiveType type = new PrimitiveType(Repetition.OPTIONAL, stored, leaf.getType_length(), name);
        return new ColumnDescriptor(new String[] {name}, type, 0, level);
    }

    private static boolean holdsMany(SchemaElement element) {
        return element.getRepetition_type() == FieldRepetitionType.REPEATED
                || element.getConverted_type() == ConvertedType.LIST
                || element.getConverted_type() == ConvertedType.MAP
                || (element.isSetLogicalType() && element.getLogicalType().isSetVARIANT());
    }
}

package faircast.tables.parquet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** Writes files with Apache Parquet's own writer, whose pages and footer owe nothing to ours. */
public final class ApacheFile {
    private ApacheFile() {}

    public static Path write(Path path, String columns, List<Consumer<Group>> rows) throws IOException {
        return write(path, columns, rows, options -> options);
    }

    static Path write(
            Path path, String columns, List<Consumer<Group>> rows, UnaryOperator<ExampleParquetWriter.Builder> options)
            throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("message table {" + columns + "}");
        try (var writer = options.apply(ExampleParquetWriter.builder(new LocalOutputFile(path))
                        .withConf(new PlainParquetConfiguration())
                        .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                        .withType(schema))
                .build()) {
            for (Consumer<Group> row : rows) {
                Group group = new SimpleGroup(schema);
                row.accept(group);
                writer.write(group);
            }
        }
        return path;
    }
}

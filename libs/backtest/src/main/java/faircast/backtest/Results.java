package faircast.backtest;

import faircast.backtest.report.ModelRun;
import faircast.backtest.report.ReportContent;
import faircast.backtest.report.ReportPage;
import faircast.core.history.Dataset;
import faircast.tables.output.OutputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/**
 * The folder that gets {@code summary.json} and {@code report.html}. It is opened before the work starts, so that a
 * folder that cannot be written is known at once.
 */
public final class Results implements AutoCloseable {
    private final OutputFile summary;
    private final OutputFile report;

    public Results(Path folder, Collection<Path> inputs) {
        this.summary = OutputFile.create(folder.resolve(Summary.FILE_NAME), inputs);
        this.report = OutputFile.create(folder.resolve(ReportPage.FILE_NAME), inputs);
    }

    public void write(Dataset truth, List<ModelRun> runs) {
        write(new ReportContent(truth, runs));
    }

    public void write(ReportContent content) {
        try {
            Summary.write(content, summary.writer());
            report.writer().write(ReportPage.render(content));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the results: " + e.getMessage(), e);
        }
        summary.commit();
        report.commit();
    }

    @Override
    public void close() {
        try (summary) {
            report.close();
        }
    }
}

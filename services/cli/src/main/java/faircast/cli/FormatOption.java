package faircast.cli;

import faircast.core.panel.Panel;
import faircast.tables.output.ForecastsWriter;
import faircast.tables.output.ForecastsWriter.Format;
import faircast.tables.output.TableOutput;
import picocli.CommandLine.Option;

/** The option that chooses the layout of a forecasts file. */
final class FormatOption {
    @Option(names = "--format", paramLabel = "FORMAT", description = "faircast (the default) or hubverse.")
    private Format format = Format.FAIRCAST;

    ForecastsWriter writer(TableOutput out, Panel panel) {
        return new ForecastsWriter(out, panel, format);
    }
}

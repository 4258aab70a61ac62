package faircast.cli;

import faircast.core.panel.Panel;
import faircast.tables.output.ForecastsWriter;
import faircast.tables.output.ForecastsWriter.Format;
import faircast.tables.output.TableOutput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the layout of a forecasts file. */
final class FormatOption {
    @Option(names = "--format", paramLabel = "FORMAT", description = "faircast (the default) or hubverse.")
    private @Nullable Format format;

    @Option(
            names = "--means",
            description =
                    "Adds a last column, mean, or hubverse rows of that type. Means can be added up over series, and medians cannot.")
    private boolean means;

    boolean isGivenAs(Format asked) {
        return format == asked;
    }

    boolean wantsMeans() {
        return means;
    }

    ForecastsWriter writer(TableOutput out, Panel panel) {
        Format layout = format == null ? Format.FAIRCAST : format;
        return means ? ForecastsWriter.withMeans(out, panel, layout) : new ForecastsWriter(out, panel, layout);
    }
}

package faircast.tables;

import faircast.core.Progress;
import faircast.core.panel.Catalog;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.tables.catalog.EdgesFile;
import faircast.tables.catalog.SeriesFile;
import faircast.tables.catalog.UsedAttributes;
import faircast.tables.cells.Ids;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A panel as its settings and its series and edges files declare it, without any data. */
public record PanelDeclaration(Panel panel, Catalog catalog) {
    /** The settings must give the name and the step, since there is no data to infer them from. */
    public static PanelDeclaration read(Settings settings, Progress progress) {
        Panel panel = Panel.of(FileKeys.withoutFiles(settings, progress));
        Catalog catalog = catalogOf(attributes(settings, List.of(), progress), settings, progress);
        // Without a series file, the attributes may still come as columns of the data.
        if (FileKeys.path(settings, "series").isPresent()) {
            UsedAttributes.of(settings)
                    .check(catalog, List.copyOf(catalog.series().keySet()), progress);
        }
        return new PanelDeclaration(panel, catalog);
    }

    /** The same series, for a panel file that says anew what they are like. */
    PanelDeclaration withoutAttributes() {
        return new PanelDeclaration(
                panel,
                Catalog.of(catalog.series().keySet().stream()
                        .map(id -> new Catalog.Entry(id, Map.of(), List.of()))
                        .toList()));
    }

    /** What the series file says, by id; nothing if there is none. */
    static Map<String, Map<String, String>> attributes(
            Settings settings, Collection<String> inData, Progress progress) {
        return FileKeys.path(settings, "series")
                .map(path -> SeriesFile.read(path, settings, inData, progress))
                .orElse(Map.of());
    }

    /** The series with these attributes, and the links between them that the edges file gives. */
    static Catalog catalogOf(Map<String, Map<String, String>> attributes, Settings settings, Progress progress) {
        Map<String, Set<String>> neighbours = FileKeys.path(settings, "edges")
                .map(path -> EdgesFile.read(path, settings, new Ids(attributes.keySet()), progress))
                .orElse(Map.of());
        return Catalog.of(Stream.concat(attributes.keySet().stream(), neighbours.keySet().stream())
                .distinct()
                .map(id -> new Catalog.Entry(
                        id, attributes.getOrDefault(id, Map.of()), List.copyOf(neighbours.getOrDefault(id, Set.of()))))
                .toList());
    }
}

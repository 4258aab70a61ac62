package faircast.benchmarks.accuracy;

import faircast.benchmarks.accuracy.HubScore.Target;
import faircast.core.InputException;
import faircast.core.Progress;
import faircast.core.panel.Levels;
import faircast.tables.table.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One season of a forecast hub, from a folder that is laid out as {@link Hubs} describes. */
final class HubSeason {
    /** It is the sum of the others, and would outweigh them all on the natural scale. */
    private static final String NATION = "US";

    private final Path folder;
    private final Json hub;
    private final List<Round> rounds = new ArrayList<>();
    private final List<List<String>> vintages = new ArrayList<>();
    private final Map<List<String>, Double> truth = new HashMap<>();
    private final Map<String, Map<Target, HubScore>> teams = new TreeMap<>();

    /** Both are ISO dates, which sort as text. */
    record Round(String referenceDate, String asOf) {}

    HubSeason(Path folder) {
        this.folder = folder;
        this.hub = Json.read(folder.resolve("hub.json"));
        eachRow("rounds.csv", row -> rounds.add(new Round(text(row, "reference_date"), text(row, "as_of"))));
        eachRow(
                "vintages.csv.gz",
                row -> vintages.add(Stream.of("as_of", "date", "location", "value")
                        .map(column -> text(row, column))
                        .toList()));
        eachRow(
                "truth.csv.gz",
                row -> truth.put(List.of(text(row, "date"), text(row, "location")), number(row, "value")));
        eachRow("team-wis.csv.gz", this::addScore);
    }

    String name() {
        return hub.folderName();
    }

    Path locations() {
        return folder.resolve("locations.csv");
    }

    Levels levels() {
        return Levels.of(hub.texts("/levels").stream().map(Double::valueOf).toList());
    }

    List<Round> rounds() {
        return List.copyOf(rounds);
    }

    Map<Target, HubScore> baseline() {
        return team(hub.get("/baseline").asText());
    }

    Map<Target, HubScore> ensemble() {
        return team(hub.get("/ensemble").asText());
    }

    /** The season's targets are those that the baseline was scored on. */
    Leaderboard leaderboard(List<Round> run) {
        List<String> dates = run.stream().map(Round::referenceDate).toList();
        Map<String, Map<Target, HubScore>> regulars = new TreeMap<>(teams);
        regulars.values()
                .removeIf(
                        team -> !Leaderboard.isRegular(team.keySet(), baseline().keySet()));
        return new Leaderboard(
                baseline().keySet().stream()
                        .filter(target -> dates.contains(target.round()))
                        .toList(),
                regulars);
    }

    double outcome(Target target) {
        String week =
                LocalDate.parse(target.round()).plusWeeks(target.horizon()).toString();
        double value = truth.getOrDefault(List.of(week, target.location()), Double.NaN);
        if (Double.isNaN(value)) {
            throw new InputException(name() + ": the truth has no value for " + target.location() + " at " + week);
        }
        return value;
    }

    /** A state's final value; NaN for the nation, and where there is none. */
    double finalValue(String week, String location) {
        return location.equals(NATION) ? Double.NaN : truth.getOrDefault(List.of(week, location), Double.NaN);
    }

    /** Writes every version that had been published by a round. */
    void writeKnownAt(Round round, Path file) {
        Stream<String> rows = vintages.stream()
                .filter(row -> row.get(0).compareTo(round.asOf()) <= 0)
                .map(row -> String.join(",", row));
        try {
            Files.write(
                    file,
                    Stream.concat(Stream.of("as_of,date,location,value"), rows).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<Target, HubScore> team(String model) {
        Map<Target, HubScore> scores = teams.get(model);
        if (scores == null) {
            throw new InputException(hub.file() + " names " + model + ", which has no scores");
        }
        return scores;
    }

    private void addScore(Table row) {
        Target target = new Target(text(row, "reference_date"), text(row, "location"), (int) number(row, "horizon"));
        HubScore score = new HubScore(
                number(row, "wis"), number(row, "log_wis"), number(row, "in50") == 1, number(row, "in95") == 1);
        if (!target.location().equals(NATION) && !Double.isNaN(score.wis() + score.logWis())) {
            teams.computeIfAbsent(text(row, "model"), unused -> new HashMap<>()).put(target, score);
        }
    }

    private void eachRow(String file, Consumer<Table> reader) {
        try (Table table = Table.open(folder.resolve(file), Progress.SILENT)) {
            while (table.next()) {
                reader.accept(table);
            }
        }
    }

    private static String text(Table row, String column) {
        return row.text(row.column(column));
    }

    private static double number(Table row, String column) {
        return row.number(row.column(column));
    }
}

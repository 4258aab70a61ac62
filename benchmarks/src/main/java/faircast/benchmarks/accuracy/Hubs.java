package faircast.benchmarks.accuracy;

import faircast.backtest.replay.Replay;
import faircast.benchmarks.accuracy.HubScore.Target;
import faircast.benchmarks.accuracy.HubSeason.Round;
import faircast.benchmarks.stage.Scratch;
import faircast.core.InputException;
import faircast.core.history.Dataset;
import faircast.core.model.Forecast;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.tables.cells.Times;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Enters Faircast in past seasons of forecast hubs. Each round is a {@code faircast forecast} of the data as it had
 * been published by that round's deadline. The national total is left out, and the rank is not a hub's official one.
 *
 * <p>The seasons in the docs are of weekly hospital admissions by state. The US CDC publishes them, with the teams'
 * forecasts, in the GitHub repositories cdcepi/FluSight-forecast-hub, CDCgov/covid19-forecast-hub and
 * CDCgov/rsv-forecast-hub. A season's folder holds:
 *
 * <pre>
 * hub.json          baseline and ensemble, which are models' names; levels
 * rounds.csv        reference_date, as_of
 * locations.csv     id, population
 * vintages.csv.gz   as_of, date, location, value: the rows that were new or revised at each as_of
 * truth.csv.gz      date, location, value
 * team-wis.csv.gz   model, reference_date, location, horizon (0 to 3), wis, log_wis, in50, in95 (0 or 1)
 * </pre>
 */
@Command(
        name = "benchmarks/run accuracy.Hubs",
        mixinStandardHelpOptions = true,
        description = "Scores Faircast beside a forecast hub's teams, on the data that they had at each round.")
public final class Hubs implements Runnable {
    private static final int HORIZON = 4;

    @Parameters(paramLabel = "FOLDER", arity = "1..*", description = "One season of a hub.")
    private List<Path> folders = new ArrayList<>();

    @Option(names = "--every", paramLabel = "N", description = "Runs every Nth round (${DEFAULT-VALUE}).")
    private int every = 2;

    @Option(names = "--first", paramLabel = "N", description = "The first round to run, from 0 (${DEFAULT-VALUE}).")
    private int first;

    @Mixin
    private RunOptions options = new RunOptions();

    /** One model's weighted interval score over another's, on both scales. */
    private record Ratios(double natural, double log) {
        static Ratios of(Leaderboard board, Map<Target, HubScore> model, Map<Target, HubScore> other) {
            return new Ratios(board.ratio(model, other, HubScore::wis), board.ratio(model, other, HubScore::logWis));
        }

        String cell() {
            return Markdown.ratio(natural) + " / " + Markdown.ratio(log);
        }
    }

    /** The columns that have a geometric mean. */
    private record Standing(Ratios overEnsemble, Ratios overBaseline, Ratios ensemble, Ratios best) {}

    public static void main(String[] arguments) {
        RunOptions.execute(new Hubs(), arguments);
    }

    @Override
    public void run() {
        if (every < 1 || first < 0) {
            throw new InputException("--every must be 1 or more, and --first 0 or more");
        }
        Markdown.head(
                "WIS, natural / log",
                "Faircast over the ensemble",
                "Faircast over the baseline",
                "The ensemble over the baseline",
                "The best team over the baseline",
                "Rank, log",
                "50% / 95% held",
                "Forecasts made",
                "Newest week, nowcast over as reported");
        List<Standing> all =
                folders.stream().map(HubSeason::new).map(this::enter).toList();
        Markdown.row(
                "Geometric mean",
                means(all, Standing::overEnsemble),
                means(all, Standing::overBaseline),
                means(all, Standing::ensemble),
                means(all, Standing::best),
                "",
                "",
                "",
                "");
    }

    /** Runs a season and prints its row. */
    private Standing enter(HubSeason season) {
        List<Round> rounds = IntStream.range(first, season.rounds().size())
                .filter(index -> (index - first) % every == 0)
                .mapToObj(season.rounds()::get)
                .toList();
        Leaderboard board = season.leaderboard(rounds);
        if (board.targets().isEmpty()) {
            throw new InputException(season.name() + " has no scored round from --first " + first + " on");
        }
        Map<Target, HubScore> ours = new HashMap<>();
        NewestWeekScores newest = new NewestWeekScores(season);
        rounds.forEach(round -> ours.putAll(scoresAt(round, season, newest)));
        Map.Entry<String, Map<Target, HubScore>> best = board.best();
        Standing standing = new Standing(
                Ratios.of(board, ours, season.ensemble()),
                Ratios.of(board, ours, season.baseline()),
                Ratios.of(board, season.ensemble(), season.baseline()),
                Ratios.of(board, best.getValue(), season.baseline()));
        Markdown.row(
                "`" + season.name() + "`",
                standing.overEnsemble.cell(),
                standing.overBaseline.cell(),
                standing.ensemble.cell(),
                standing.best.cell() + " (" + best.getKey() + ")",
                board.rankOf(ours) + " of " + (board.regulars().size() + 1),
                share(ours, HubScore::held50) + " / " + share(ours, HubScore::held95),
                Markdown.percent((double) ours.size() / board.targets().size()),
                Markdown.ratio(newest.ratio()));
        return standing;
    }

    private Map<Target, HubScore> scoresAt(Round round, HubSeason season, NewestWeekScores newest) {
        Dataset known = knownAt(round, season);
        Grid grid = known.panel().grid();
        long referenceStep = grid.stepOf(Times.millis(round.referenceDate(), grid.zone()));
        Map<Target, HubScore> scores = new HashMap<>();
        Replay.Outlook outlook = options.runner(known).outlook();
        newest.add(known, outlook.nowcasts());
        for (Forecast forecast : outlook.forecasts()) {
            for (int horizon = 1; horizon <= forecast.horizon(); horizon++) {
                // When the data are a week late, the hub's horizon 0 is two steps ahead.
                int weeksAfter = (int) (forecast.origin() + horizon - referenceStep);
                Target target = new Target(round.referenceDate(), forecast.series(), weeksAfter);
                if (season.baseline().containsKey(target)) {
                    Prediction prediction =
                            Prediction.of(forecast, horizon, known.panel().levels(), season.levels());
                    scores.put(target, HubScore.of(prediction, season.outcome(target)));
                }
            }
        }
        return scores;
    }

    private Dataset knownAt(Round round, HubSeason season) {
        Settings settings = Settings.of("step=1w", "horizon=" + HORIZON, "values.min=0", "quantiles=" + season.levels())
                .with("series", season.locations().toString())
                .with("population", "population");
        try (Scratch scratch = Scratch.create()) {
            Path file = scratch.path().resolve("known.csv");
            season.writeKnownAt(round, file);
            return options.load(file, settings);
        }
    }

    private static String share(Map<Target, HubScore> scores, Predicate<HubScore> held) {
        return Markdown.percent(
                scores.values().stream().collect(Collectors.averagingInt(score -> held.test(score) ? 1 : 0)));
    }

    private static String means(List<Standing> standings, Function<Standing, Ratios> column) {
        List<Ratios> ratios = standings.stream().map(column).toList();
        return Markdown.geometricMean(ratios, Ratios::natural) + " / " + Markdown.geometricMean(ratios, Ratios::log);
    }
}

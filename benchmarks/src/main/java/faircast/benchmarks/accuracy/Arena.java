package faircast.benchmarks.accuracy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Scores Faircast on tasks of public benchmarks, beside the scores that those publish. It is told the step, the horizon
 * and the deciles. Each origin is a {@code faircast forecast} of the data up to it, unless the task asks for one
 * {@code faircast backtest} through them all. A task's folder holds:
 *
 * <pre>
 * data.csv.gz   a column of times, and a column for each series
 * task.json     step, horizon, season, origins
 *               windows: pooled or averaged
 *               published.METRIC.METHOD.value: WQL and MASE of seasonal_naive, best_statistical and tirex
 *               optionally, command: backtest, and settings: a list of key=value
 * </pre>
 *
 * <p>The splits and scores of the docs' tasks are from GIFT-Eval (SalesforceAIResearch/gift-eval on GitHub), and from
 * fev-bench and the Chronos benchmark (autogluon/fev). Their data are published by:
 *
 * <pre>
 * car_parts, hospital             Rob Hyndman's R package expsmooth
 * covid_deaths                    Johns Hopkins University's CSSE
 * ecdc_ili                        the European Centre for Disease Prevention and Control
 * m3_monthly, m3_yearly           the M3 competition, through the R package Mcomp
 * m4_hourly                       the M4 competition (Mcompetitions/M4-methods)
 * m_dense_daily, m_dense_hourly   Madrid's open data, through rdemedrano/crann_traffic
 * </pre>
 */
@Command(
        name = "benchmarks/run accuracy.Arena",
        mixinStandardHelpOptions = true,
        description = "Scores Faircast on public benchmarks' tasks, beside their published scores.")
public final class Arena implements Runnable {
    private static final String NAIVE = "seasonal_naive";
    private static final String STATISTICAL = "best_statistical";

    /** How far our seasonal naive MASE may be from the published one, as a share of it, if the split is the same. */
    private static final double MAX_SPLIT_ERROR = 0.001;

    @Parameters(paramLabel = "FOLDER", arity = "1..*", description = "One task.")
    private List<Path> folders = new ArrayList<>();

    @Option(
            names = "--earlier",
            description =
                    "Scores the windows just before the published ones, to choose settings without the test period.")
    private boolean earlier;

    @Mixin
    private RunOptions options = new RunOptions();

    /** One metric on one task. */
    private record Scores(String task, double faircast, double naive, double statistical, double tirex) {
        static Scores of(ArenaTask task, String metric, double faircast) {
            return new Scores(
                    "`" + task.name() + "`",
                    faircast,
                    task.published(metric, NAIVE),
                    task.published(metric, STATISTICAL),
                    task.published(metric, "tirex"));
        }

        double overStatistical() {
            return faircast / statistical;
        }

        void print(String... more) {
            Markdown.row(joined(
                    List.of(
                            task,
                            Markdown.score(faircast),
                            Markdown.score(naive),
                            Markdown.score(statistical),
                            Markdown.score(tirex),
                            Markdown.ratio(overStatistical())),
                    more));
        }
    }

    public static void main(String[] arguments) {
        RunOptions.execute(new Arena(), arguments);
    }

    @Override
    public void run() {
        List<ArenaTask> tasks = folders.stream().map(ArenaTask::new).toList();
        tasks.forEach(Arena::checkSplit);
        if (earlier) {
            scoreEarlier(tasks);
        } else {
            scorePublished(tasks);
        }
    }

    private static void checkSplit(ArenaTask task) {
        double ours = task.seasonalNaive(task.origins()).mase();
        double published = task.published("MASE", NAIVE);
        if (Math.abs(ours / published - 1) > MAX_SPLIT_ERROR) {
            System.err.println(task.name() + " may not have the benchmark's data or split: its seasonal naive MASE is "
                    + Markdown.score(ours) + ", and " + Markdown.score(published) + " was published");
        }
    }

    private void scoreEarlier(List<ArenaTask> tasks) {
        Markdown.head("WQL, earlier windows", "Faircast", "Seasonal naive");
        List<Double> ratios = new ArrayList<>();
        for (ArenaTask task : tasks) {
            List<Long> origins = task.earlierOrigins();
            double ours = task.faircast(origins, options).wql();
            double naive = task.seasonalNaive(origins).wql();
            int published = task.origins().size();
            String windows = origins.size() < published ? " (" + origins.size() + " of " + published + " windows)" : "";
            ratios.add(ours / naive);
            Markdown.row("`" + task.name() + "`" + windows, Markdown.score(ours), Markdown.score(naive));
        }
        Markdown.row("Geometric mean, over seasonal naive", Markdown.geometricMean(ratios, ratio -> ratio), "1");
    }

    private void scorePublished(List<ArenaTask> tasks) {
        List<Scores> wql = new ArrayList<>();
        List<Scores> mase = new ArrayList<>();
        head("WQL", "80% held", "CPU seconds");
        for (ArenaTask task : tasks) {
            Duration before = cpuTime();
            ArenaScore score = task.faircast(task.origins(), options);
            long seconds = Math.round(cpuTime().minus(before).toMillis() / 1e3);
            Scores row = Scores.of(task, "WQL", score.wql());
            row.print(Markdown.percent(score.held()), Long.toString(seconds));
            wql.add(row);
            mase.add(Scores.of(task, "MASE", score.mase()));
        }
        summarize(wql, "", "");
        System.out.println();
        head("MASE");
        mase.forEach(Scores::print);
        summarize(mase);
    }

    private static void head(String metric, String... more) {
        Markdown.head(joined(
                List.of(metric, "Faircast", "Seasonal naive", "Best statistical", "TiRex", "Over the best statistical"),
                more));
    }

    private static void summarize(List<Scores> rows, String... more) {
        Scores worst = rows.stream()
                .max(Comparator.comparingDouble(Scores::overStatistical))
                .orElseThrow();
        Markdown.row(joined(
                List.of(
                        "Geometric mean, over seasonal naive",
                        Markdown.geometricMean(rows, row -> row.faircast / row.naive),
                        "1",
                        Markdown.geometricMean(rows, row -> row.statistical / row.naive),
                        Markdown.geometricMean(rows, row -> row.tirex / row.naive),
                        "at worst " + Markdown.ratio(worst.overStatistical()) + " (" + worst.task + ")"),
                more));
    }

    private static String[] joined(List<String> cells, String... more) {
        return Stream.concat(cells.stream(), Stream.of(more)).toArray(String[]::new);
    }

    private static Duration cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }
}

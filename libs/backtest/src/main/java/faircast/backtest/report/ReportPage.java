package faircast.backtest.report;

import faircast.backtest.evaluation.EvaluationResult;
import faircast.backtest.evaluation.TradeOff;
import faircast.backtest.page.Page;
import faircast.backtest.page.PageData;
import faircast.backtest.ranking.Ranking;
import faircast.backtest.revisions.AsReported;
import faircast.backtest.revisions.VersionSpan;
import faircast.core.Version;
import faircast.core.history.Dataset;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.model.Learned;
import faircast.core.model.LearnedEdge;
import faircast.core.model.MemberWeights;
import faircast.core.panel.Panel;
import faircast.core.time.Grid;
import faircast.core.training.Decision;
import faircast.fairness.AlertRules;
import faircast.fairness.AuditSettings;
import faircast.fairness.headline.Headline;
import faircast.fairness.report.CorrectedGroup;
import faircast.fairness.report.Report;
import faircast.fairness.report.SeriesFigures;
import faircast.models.fuzzy.Fuzzy;
import faircast.models.fuzzy.Rule;
import faircast.tables.submissions.InvalidSubmission;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes {@code report.html}. What the page says in words is plain JSON in it, and its bulk of numbers is packed. */
public final class ReportPage {
    public static final String FILE_NAME = "report.html";

    private static final int EDGES_PER_SERIES = 6;
    /** Up to this many numbers over all the models, the fans keep all their digits. */
    private static final long FEW_NUMBERS = 200_000;

    private final History history;
    private final Grid grid;
    private final List<String> series;
    private final int digits;

    /** The page's data; {@code packed} is a {@link ChartValues}. */
    record Data(
            String panel,
            String release,
            String step,
            int window,
            Tolerances tolerances,
            List<Model> models,
            Optional<Ranking> ranking,
            List<InvalidSubmission> invalid,
            Optional<VersionSpan> versions,
            Optional<AsReported> asReported,
            String packed) {}

    record Tolerances(double errorParity, double coverageParity, int minGroupSize) {}

    /**
     * One model's part.
     *
     * @param sliceTrials when each slice was confirmed
     * @param rules by the page's series
     * @param packed a {@link Bulk}
     */
    record Model(
            String name,
            int origins,
            Optional<String> firstOrigin,
            Optional<String> lastOrigin,
            Report report,
            Headline headline,
            List<Period> sliceTrials,
            Optional<TradeOff> tradeOff,
            Episodes alerts,
            List<Round> rounds,
            MemberWeights weights,
            List<CorrectedGroup> corrections,
            Optional<List<List<Rule>>> rules,
            String packed) {}

    /** The labels of a first and a last step. */
    record Period(String from, String to) {}

    record Round(String time, Decision decision) {}

    record Bulk(
            FanSampler.Fans fans,
            List<SeriesFigures> series,
            List<WindowFigures> timelines,
            List<LearnedEdge> edges,
            List<Learned.Member> members,
            List<Learned.Importance> importances) {}

    private ReportPage(Dataset truth, List<ModelRun> runs) {
        this.history = KeptHistory.whole(truth);
        this.grid = truth.panel().grid();
        this.digits = runs.stream().mapToLong(run -> run.fans().numbers()).sum() <= FEW_NUMBERS ? 6 : 4;
        this.series = runs.stream()
                .flatMap(run -> Stream.concat(
                        run.fans().series(), run.result().series().stream().map(SeriesFigures::series)))
                .distinct()
                .sorted(Comparator.comparing((String id) -> history.positionOf(id) >= 0)
                        .thenComparing(id -> id))
                .toList();
    }

    /** The page for one or more models' forecasts of the same truth, with no ranking. */
    public static String render(Dataset truth, List<ModelRun> runs) {
        return render(new ReportContent(truth, runs));
    }

    /** The page opens on the best-ranked model, or else the first. Making it thins the models' samplers. */
    public static String render(ReportContent content) {
        List<ModelRun> runs = content.runs();
        runs.forEach(run -> run.fans().thinTo(FanSampler.MAX_NUMBERS / runs.size()));
        ReportPage page = new ReportPage(content.truth(), runs);
        Panel panel = runs.get(0).result().panel();
        ChartValues around = ChartValues.of(
                page.history, page.series, runs.stream().map(ModelRun::fans).toList());
        Data data = new Data(
                panel.name(),
                Version.CURRENT,
                panel.grid().size().toString(),
                AuditSettings.of(panel).window(),
                tolerancesOf(panel),
                runs.stream().map(run -> page.model(run, runs.get(0))).toList(),
                content.ranking(),
                content.invalid(),
                VersionSpan.of(content.truth()),
                content.asReported(),
                PageData.packed(around, 6));
        return Page.render("report", panel.name() + ": forecast report", data);
    }

    /** A rule that is switched off pages nobody, but the page still judges by its tolerance. */
    private static Tolerances tolerancesOf(Panel panel) {
        AuditSettings audit = AuditSettings.of(Panel.of(
                panel.settings().without("alerts.error-parity.enabled").without("alerts.coverage-parity.enabled")));
        AlertRules rules = audit.alerts();
        return new Tolerances(
                rules.errorParity().orElseThrow(), rules.coverageParity().orElseThrow(), audit.minGroupSize());
    }

    private Model model(ModelRun run, ModelRun baseline) {
        EvaluationResult result = run.result();
        NavigableSet<Long> origins = run.fans().offered();
        Optional<Long> last = Optional.ofNullable(origins.floor(Long.MAX_VALUE));
        Bulk bulk = new Bulk(
                run.fans().fans(series),
                result.series(),
                WindowFigures.of(result),
                strongest(run.learned().edges()),
                run.learned().members(),
                run.learned().importances());
        return new Model(
                result.model(),
                origins.size(),
                origins.stream().findFirst().map(grid::format),
                last.map(grid::format),
                result.whole(),
                result.headline(),
                result.whole().slices().confirmed().stream()
                        .map(slice -> period(
                                slice.confirmed().first(), slice.confirmed().last()))
                        .toList(),
                result.against(baseline.result()),
                Episodes.of(result.alerts(), grid),
                run.decisions().stream()
                        .map(decision -> new Round(grid.format(decision.step()), decision))
                        .toList(),
                run.weights(),
                run.corrections(),
                last.filter(unused -> isFuzzy(result)).map(this::rulesAt),
                PageData.packed(bulk, digits));
    }

    private Period period(long firstStep, long lastStep) {
        return new Period(grid.format(firstStep), grid.format(lastStep));
    }

    /** Both must say so: audited forecasts may have any name, and an audit's panel may name any model. */
    private static boolean isFuzzy(EvaluationResult result) {
        return result.model().equals(Fuzzy.NAME) && result.panel().model().equals(Fuzzy.NAME);
    }

    private List<List<Rule>> rulesAt(long origin) {
        History known = history.firstSteps((int) IntStream.range(0, history.length())
                .filter(index -> history.stepAt(index) <= origin)
                .count());
        return series.stream()
                .map(history::positionOf)
                .map(position -> position < 0 ? List.<Rule>of() : Rule.of(known, position))
                .toList();
    }

    private static List<LearnedEdge> strongest(List<LearnedEdge> edges) {
        Map<String, Integer> counts = new HashMap<>();
        List<LearnedEdge> strongest = new ArrayList<>();
        for (LearnedEdge edge : edges) {
            if (counts.merge(edge.series(), 1, Integer::sum) <= EDGES_PER_SERIES) {
                strongest.add(edge);
            }
        }
        return strongest;
    }
}

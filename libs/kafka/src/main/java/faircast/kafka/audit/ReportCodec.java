package faircast.kafka.audit;

import faircast.Coverage;
import faircast.FairnessReport;
import faircast.GroupPair;
import faircast.HorizonAccuracy;
import faircast.RegressionTerm;
import faircast.SliceCondition;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.time.Grid;
import faircast.fairness.AuditSettings;
import faircast.fairness.report.Accuracy;
import faircast.fairness.report.Estimate;
import faircast.fairness.report.Evenness;
import faircast.fairness.report.GroupFigures;
import faircast.fairness.report.Grouping;
import faircast.fairness.report.GroupingFigures;
import faircast.fairness.report.HardParity;
import faircast.fairness.report.Regression;
import faircast.fairness.report.Report;
import faircast.fairness.report.SeriesFigures;
import faircast.fairness.report.Slice;
import faircast.fairness.report.Slices;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Fairness reports, to bytes. Consumers read them as {@link FairnessReport}. */
public final class ReportCodec {
    /** Keys repeat after this many windows, so that compaction bounds the topic without tombstones. */
    private static final int KEPT_WINDOWS = 1_000;

    /** Kafka takes a mebibyte by default, with the key and the batch's header. */
    private static final int MAX_BYTES = 1_000_000;

    private final AvroCodec<FairnessReport> avro;

    public ReportCodec(Wire wire) {
        this.avro = wire.codec(Topic.FAIRNESS, FairnessReport.class);
    }

    /** A report whose names are too long for one record lists fewer groups, and has a note that says so. */
    public Keyed encode(PanelId id, Panel panel, Report report) {
        long window = Math.floorDiv(report.lastStep(), AuditSettings.of(panel).every());
        byte[] value = avro.encode(recordOf(id, panel.grid(), report));
        for (int limit = ShortenedReport.longestList(report); value.length > MAX_BYTES && limit > 0; ) {
            limit = limit * 3 / 4;
            value = avro.encode(recordOf(id, panel.grid(), ShortenedReport.of(report, limit)));
        }
        return new Keyed(id.name() + "/" + Math.floorMod(window, KEPT_WINDOWS), value);
    }

    public static FairnessReport recordOf(PanelId id, Grid grid, Report report) {
        return new FairnessReport(
                id.name(),
                id.generation(),
                Instant.ofEpochMilli(grid.timeOf(report.firstStep())),
                Instant.ofEpochMilli(grid.timeOf(report.lastStep())),
                report.firstStep(),
                report.lastStep(),
                report.series(),
                accuracy(report.overall()),
                report.horizons().stream()
                        .map(horizon -> new HorizonAccuracy(horizon.horizon(), accuracy(horizon.accuracy())))
                        .toList(),
                evenness(report.evenness()),
                grouping(report.grouping()),
                report.groups().stream().map(ReportCodec::group).toList(),
                hardParity(report.hardParity()),
                new faircast.Regression(report.regression().terms().stream()
                        .map(ReportCodec::term)
                        .toList()),
                report.notes(),
                report.groupings().stream().map(ReportCodec::grouping).toList(),
                slices(report.slices(), grid));
    }

    private static faircast.GroupingFigures grouping(GroupingFigures named) {
        return new faircast.GroupingFigures(
                named.name(),
                grouping(named.grouping()),
                named.groups().stream().map(ReportCodec::group).toList(),
                hardParity(named.hardParity()));
    }

    private static faircast.Slices slices(Slices slices, Grid grid) {
        AbsentReasons absent = new AbsentReasons();
        return new faircast.Slices(
                absent.value("searched", slices.searched()),
                slices.confirmed().stream().map(slice -> slice(slice, grid)).toList(),
                absent.reasons());
    }

    private static faircast.Slice slice(Slice slice, Grid grid) {
        return new faircast.Slice(
                slice.words(),
                slice.finding(),
                slice.conditions().stream()
                        .map(one -> new SliceCondition(
                                one.attribute(),
                                one.value().orElse(null),
                                one.from().orElse(null),
                                one.until().orElse(null)))
                        .toList(),
                Settings.word(slice.measure()),
                slice.size(),
                slice.value(),
                slice.rest(),
                slice.z(),
                Instant.ofEpochMilli(grid.timeOf(slice.searched().first())),
                Instant.ofEpochMilli(grid.timeOf(slice.searched().last())),
                Instant.ofEpochMilli(grid.timeOf(slice.confirmed().first())),
                Instant.ofEpochMilli(grid.timeOf(slice.confirmed().last())));
    }

    private static faircast.Accuracy accuracy(Accuracy accuracy) {
        AbsentReasons absent = new AbsentReasons();
        return new faircast.Accuracy(
                accuracy.scored(),
                absent.value("mae", accuracy.mae()),
                absent.value("rmse", accuracy.rmse()),
                absent.value("mape", accuracy.mape()),
                absent.value("wmape", accuracy.wmape()),
                absent.value("pinball", accuracy.pinball()),
                absent.value("wis", accuracy.wis()),
                absent.value("skill", accuracy.skill()),
                absent.value("bias", accuracy.bias()),
                absent.value("coverage80", accuracy.coverage80()),
                accuracy.coverage().stream()
                        .map(interval -> new Coverage(interval.level(), interval.share()))
                        .toList(),
                absent.reasons(),
                absent.value("meanBias", accuracy.meanBias()));
    }

    private static faircast.Evenness evenness(Evenness evenness) {
        AbsentReasons absent = new AbsentReasons();
        return new faircast.Evenness(
                absent.value("seriesVariance", evenness.seriesVariance()),
                absent.value("pooledVariance", evenness.pooledVariance()),
                absent.value("relativeSpread", evenness.relativeSpread()),
                absent.value("worstTenthMae", evenness.worstTenthMae()),
                absent.value("meanWmape", evenness.meanWmape()),
                evenness.worstServed().stream().map(ReportCodec::series).toList(),
                absent.reasons());
    }

    private static faircast.SeriesFigures series(SeriesFigures series) {
        AbsentReasons absent = new AbsentReasons();
        return new faircast.SeriesFigures(
                series.series(),
                series.group().orElse(null),
                series.scored(),
                series.mae(),
                series.wis(),
                absent.value("wmape", series.wmape()),
                absent.value("loss", series.loss()),
                absent.value("skill", series.skill()),
                absent.value("coverage", series.coverage()),
                series.bias(),
                absent.reasons());
    }

    private static faircast.Grouping grouping(Grouping grouping) {
        AbsentReasons absent = new AbsentReasons();
        return new faircast.Grouping(
                Settings.word(grouping.basis()),
                grouping.reference().orElse(null),
                grouping.perHead(),
                absent.value("intervalLevel", grouping.intervalLevel()),
                absent.reasons());
    }

    private static faircast.GroupFigures group(GroupFigures group) {
        AbsentReasons absent = new AbsentReasons();
        return new faircast.GroupFigures(
                group.name(),
                group.size(),
                group.scored(),
                group.judged(),
                absent.value("mae", group.mae()),
                absent.value("loss", group.loss()),
                estimate(group.aer()),
                estimate(group.distance()),
                absent.value("skill", group.skill()),
                estimate(group.skillRatio()),
                estimate(group.coverage()),
                absent.value("strictCoverage", group.strictCoverage()),
                absent.value("bias", group.bias()),
                absent.value("relativeBias", group.relativeBias()),
                absent.reasons(),
                group.findings(),
                estimate(absent, "completeness", group.completeness()),
                absent.value("relativeMeanBias", group.relativeMeanBias()),
                estimate(absent, "totalBias", group.totalBias()),
                estimate(absent, "biasGap", group.biasGap()),
                estimate(absent, "hardness", group.hardness()),
                estimate(absent, "modelPart", group.modelPart()));
    }

    /** Null, with the reason noted, if it has no value. */
    private static faircast.@Nullable Estimate estimate(AbsentReasons absent, String field, Estimate estimate) {
        return absent.value(field, estimate.value()) == null ? null : estimate(estimate);
    }

    private static faircast.Estimate estimate(Estimate estimate) {
        AbsentReasons absent = new AbsentReasons();
        return new faircast.Estimate(
                absent.value("value", estimate.value()),
                absent.value("low", estimate.low()),
                absent.value("high", estimate.high()),
                absent.reasons());
    }

    private static faircast.HardParity hardParity(HardParity parity) {
        AbsentReasons absent = new AbsentReasons();
        return new faircast.HardParity(
                absent.value("f", parity.f()),
                absent.value("p", parity.p()),
                parity.pairs().stream().map(ReportCodec::pair).toList(),
                absent.reasons());
    }

    private static GroupPair pair(HardParity.Pair pair) {
        AbsentReasons absent = new AbsentReasons();
        return new GroupPair(
                pair.first(), pair.second(), pair.difference(), absent.value("p", pair.p()), absent.reasons());
    }

    private static RegressionTerm term(Regression.Term term) {
        AbsentReasons absent = new AbsentReasons();
        return new RegressionTerm(
                term.name(),
                absent.value("coefficient", term.coefficient()),
                absent.value("p", term.p()),
                absent.reasons());
    }
}

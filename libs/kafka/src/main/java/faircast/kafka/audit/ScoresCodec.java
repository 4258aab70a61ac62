package faircast.kafka.audit;

import faircast.HorizonSums;
import faircast.ScoresPart;
import faircast.ScreeningFinding;
import faircast.SeriesCompleteness;
import faircast.core.model.Completeness;
import faircast.core.panel.Levels;
import faircast.core.screening.Finding;
import faircast.core.settings.Settings;
import faircast.fairness.scores.HorizonScores;
import faircast.fairness.scores.Interval;
import faircast.fairness.scores.SeriesScores;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Tally;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.RejectReason;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Scores, to and from bytes. They are keyed by panel, so that all its shards meet on one task of the auditor. */
public final class ScoresCodec {
    private final AvroCodec<ScoresPart> avro;

    public ScoresCodec(Wire wire) {
        this.avro = wire.codec(Topic.SCORES, ScoresPart.class);
    }

    /** The records of a step, to be sent in this order. There is one unless the shard is very large. */
    public List<Keyed> encode(PanelId panel, StepScores scores, PublishedScores.Issue issue) {
        return scores.split().stream()
                .map(part -> new Keyed(panel.name(), avro.encode(recordOf(panel, part, issue))))
                .toList();
    }

    /** Throws as {@link AvroCodec#decode} does. */
    public PublishedScores decode(byte[] value) {
        ScoresPart record = avro.decode(value);
        try {
            return new PublishedScores(
                    new PanelId(record.getPanel(), record.getGeneration()),
                    record.getAmended() ? PublishedScores.Issue.AMENDED : PublishedScores.Issue.FIRST,
                    scoresOf(record));
        } catch (IllegalArgumentException e) {
            throw new BadRecordException(RejectReason.UNREADABLE, "the scores do not fit together: " + e.getMessage());
        }
    }

    private static ScoresPart recordOf(PanelId panel, StepScores scores, PublishedScores.Issue issue) {
        float[] cells = scores.series().cells();
        float[] meanErrors = scores.series().meanErrors();
        ByteBuffer sums = ByteBuffer.allocate(cells.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        sums.asFloatBuffer().put(cells);
        List<HorizonSums> horizons = scores.horizons().stream()
                .map(horizon -> new HorizonSums(
                        horizon.horizon(),
                        Arrays.stream(horizon.tally().toArray()).boxed().toList(),
                        Arrays.stream(horizon.covered()).boxed().toList()))
                .toList();
        return new ScoresPart(
                panel.name(),
                panel.generation(),
                scores.shard(),
                scores.step(),
                issue == PublishedScores.Issue.AMENDED,
                scores.part().index(),
                scores.part().isLast(),
                scores.levels().toList(),
                horizons,
                scores.series().ids(),
                sums,
                scores.missed(),
                scores.findings().stream().map(ScoresCodec::recordOf).toList(),
                scores.completeness().stream()
                        .map(one -> new SeriesCompleteness(one.series(), one.first(), one.latest()))
                        .toList(),
                IntStream.range(0, meanErrors.length)
                        .mapToObj(series -> meanErrors[series])
                        .toList());
    }

    private static ScreeningFinding recordOf(Finding finding) {
        return new ScreeningFinding(
                finding.series(),
                finding.step(),
                finding.since(),
                Settings.word(finding.kind()),
                Settings.word(finding.status()),
                finding.value(),
                finding.usual());
    }

    private static Finding findingOf(ScreeningFinding record) {
        return new Finding(
                record.getSeries(),
                record.getStep(),
                record.getSince(),
                Finding.Kind.valueOf(constantOf(record.getKind())),
                Finding.Status.valueOf(constantOf(record.getStatus())),
                record.getValue(),
                record.getUsual());
    }

    private static String constantOf(String word) {
        return word.toUpperCase(Locale.ROOT).replace('-', '_');
    }

    private static StepScores scoresOf(ScoresPart record) {
        ByteBuffer sums = record.getSeriesSums().order(ByteOrder.LITTLE_ENDIAN);
        float[] cells = new float[sums.remaining() / Float.BYTES];
        sums.asFloatBuffer().get(cells);
        float[] meanErrors = new float[record.getMeanErrors().size()];
        IntStream.range(0, meanErrors.length)
                .forEach(series -> meanErrors[series] = record.getMeanErrors().get(series));
        Levels levels = Levels.of(record.getLevels());
        int intervals = Interval.allOf(levels).size();
        return new StepScores(
                record.getPanel(),
                record.getShard(),
                record.getStep(),
                new StepScores.Part(record.getPart(), record.getLastPart()),
                levels,
                record.getHorizons().stream()
                        .map(horizon -> horizonOf(horizon, intervals))
                        .toList(),
                new SeriesScores(List.copyOf(record.getSeries()), cells, meanErrors),
                List.copyOf(record.getMissed()),
                record.getFindings().stream().map(ScoresCodec::findingOf).toList(),
                record.getCompleteness().stream()
                        .map(one -> new Completeness(one.getSeries(), one.getFirst(), one.getLatest()))
                        .toList());
    }

    private static HorizonScores horizonOf(HorizonSums sums, int intervals) {
        if (sums.getCovered().size() != intervals) {
            throw new IllegalArgumentException(sums.getCovered().size() + " counts for " + intervals + " intervals");
        }
        return new HorizonScores(
                sums.getHorizon(),
                Tally.of(
                        sums.getSums().stream().mapToDouble(Double::doubleValue).toArray()),
                sums.getCovered().stream().mapToInt(Integer::intValue).toArray());
    }
}

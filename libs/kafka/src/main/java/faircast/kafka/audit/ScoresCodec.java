package faircast.kafka.audit;

import faircast.HorizonSums;
import faircast.ScoresPart;
import faircast.ScreeningFinding;
import faircast.core.model.Completeness;
import faircast.core.panel.Levels;
import faircast.core.screening.Finding;
import faircast.core.settings.Settings;
import faircast.fairness.scores.HorizonScores;
import faircast.fairness.scores.Interval;
import faircast.fairness.scores.SeriesScores;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Tally;
import faircast.kafka.wire.AvroBody;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.RejectReason;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
                .map(part -> new Keyed(panel.name(), toBytes(panel, part, issue)))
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

    /** By hand, in the order of {@code ScoresPart.avsc}, so that no sum is boxed. */
    private byte[] toBytes(PanelId panel, StepScores scores, PublishedScores.Issue issue) {
        float[] cells = scores.series().cells();
        float[] meanErrors = scores.series().meanErrors();
        AvroBody out = new AvroBody(avro, 2 * cells.length * Float.BYTES);
        out.text(panel.name());
        out.number(panel.generation());
        out.text(scores.shard());
        out.number(scores.step());
        out.flag(issue == PublishedScores.Issue.AMENDED);
        out.number(scores.part().index());
        out.flag(scores.part().isLast());
        out.doubles(scores.levels().toArray());
        out.array(scores.horizons(), horizon -> write(horizon, out));
        out.array(scores.series().ids(), out::text);
        out.number((long) cells.length * Float.BYTES);
        out.raw(cells, 0, cells.length);
        out.array(scores.missed(), out::text);
        out.array(scores.findings(), finding -> write(finding, out));
        out.array(scores.completeness(), one -> {
            out.text(one.series());
            out.real(one.first());
            out.real(one.latest());
        });
        out.floats(meanErrors, 0, meanErrors.length);
        return out.toBytes();
    }

    private static void write(HorizonScores horizon, AvroBody out) {
        out.number(horizon.horizon());
        out.doubles(horizon.tally().toArray());
        out.startArray(horizon.covered().length);
        for (int covered : horizon.covered()) {
            out.number(covered);
        }
        out.endArray();
    }

    private static void write(Finding finding, AvroBody out) {
        out.text(finding.series());
        out.number(finding.step());
        out.number(finding.since());
        out.text(Settings.word(finding.kind()));
        out.text(Settings.word(finding.status()));
        out.real(finding.value());
        out.real(finding.usual());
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

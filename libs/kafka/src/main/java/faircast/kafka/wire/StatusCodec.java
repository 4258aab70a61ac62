package faircast.kafka.wire;

import faircast.EnsembleWeights;
import faircast.MemberWeight;
import faircast.ShardStatus;
import faircast.StandingFinding;
import faircast.core.model.GroupCorrection;
import faircast.core.model.MemberWeights;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Shards' statuses, to and from bytes. */
public final class StatusCodec {
    private static final int MAX_CORRECTIONS_BYTES = 250_000;
    private static final int BYTES_BESIDE_NAMES = 45;

    private final AvroCodec<ShardStatus> avro;

    /**
     * How a shard stands.
     *
     * @param step its newest closed step
     * @param weights those of the forecasts from that step
     * @param findings its recent ones that stand, newest first
     * @param corrections what is now done to each group's forecasts
     */
    public record Status(
            PanelId panel,
            String shard,
            long step,
            MemberWeights weights,
            List<Mark> findings,
            List<GroupCorrection> corrections) {}

    /** A reading that screening holds to be wrong, and why in words. */
    public record Mark(String series, long step, String text) {}

    public StatusCodec(Wire wire) {
        this.avro = wire.codec(Topic.STATUS, ShardStatus.class);
    }

    public static String key(PanelId panel, String shard) {
        return panel.keyPrefix() + shard;
    }

    public Keyed encode(Status status) {
        MemberWeights weights = status.weights();
        List<MemberWeight> members = weights.members().stream()
                .map(member -> new MemberWeight(member.name(), member.version(), member.weights()))
                .toList();
        ShardStatus record = new ShardStatus(
                status.panel().name(),
                status.panel().generation(),
                status.shard(),
                status.step(),
                new EnsembleWeights(weights.forecasts(), weights.horizons(), members),
                status.findings().stream()
                        .map(mark -> new StandingFinding(mark.series(), mark.step(), mark.text()))
                        .toList(),
                fitting(status.corrections()));
        return new Keyed(key(status.panel(), status.shard()), avro.encode(record));
    }

    /** Throws as {@link AvroCodec#decode} does. */
    public Status decode(byte[] value) {
        ShardStatus record = avro.decode(value);
        EnsembleWeights weights = record.getWeights();
        List<Integer> horizons = List.copyOf(weights.getHorizons());
        List<MemberWeights.Member> members = weights.getMembers().stream()
                .map(member -> new MemberWeights.Member(
                        member.getName(), member.getVersion(), List.copyOf(member.getWeights())))
                .toList();
        if (members.stream().anyMatch(member -> member.weights().size() != horizons.size())) {
            throw new BadRecordException(RejectReason.UNREADABLE, "a member does not have one weight for each horizon");
        }
        return new Status(
                new PanelId(record.getPanel(), record.getGeneration()),
                record.getShard(),
                record.getStep(),
                new MemberWeights(weights.getSeries(), horizons, members),
                record.getFindings().stream()
                        .map(mark -> new Mark(mark.getSeries(), mark.getStep(), mark.getText()))
                        .toList(),
                record.getCorrections().stream().map(StatusCodec::correction).toList());
    }

    /** Where there are too many for a record, those that are off matter most, and then the largest. */
    private static List<faircast.GroupCorrection> fitting(List<GroupCorrection> all) {
        List<GroupCorrection> ordered = new ArrayList<>(all);
        ordered.sort(Comparator.comparing(GroupCorrection::isOn)
                .thenComparing(GroupCorrection::series, Comparator.reverseOrder()));
        List<faircast.GroupCorrection> kept = new ArrayList<>();
        int room = MAX_CORRECTIONS_BYTES;
        for (GroupCorrection one : ordered) {
            int bytes = BYTES_BESIDE_NAMES + (one.grouping() + one.group()).getBytes(StandardCharsets.UTF_8).length;
            if (bytes <= room) {
                room -= bytes;
                kept.add(new faircast.GroupCorrection(
                        one.grouping(),
                        one.group(),
                        one.series(),
                        one.shift(),
                        one.widthFactor(),
                        one.meanShift(),
                        one.lossChange(),
                        one.isOn()));
            }
        }
        return kept;
    }

    private static GroupCorrection correction(faircast.GroupCorrection one) {
        return new GroupCorrection(
                one.getGrouping(),
                one.getGroup(),
                one.getSeries(),
                one.getShift(),
                one.getWidthFactor(),
                one.getMeanShift(),
                one.getLossChange(),
                one.getOn());
    }
}

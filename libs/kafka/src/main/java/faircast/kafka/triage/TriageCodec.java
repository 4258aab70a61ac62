package faircast.kafka.triage;

import faircast.TriageAcknowledgement;
import faircast.TriageMute;
import faircast.TriageRecord;
import faircast.kafka.wire.AvroCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.nio.ByteBuffer;
import java.util.Optional;

/** The triage topic's records, to and from bytes. */
final class TriageCodec {
    private final AvroCodec<TriageRecord> avro;

    TriageCodec(Wire wire) {
        this.avro = wire.codec(Topic.TRIAGE, TriageRecord.class);
    }

    Keyed encode(Mute mute) {
        TriageMute fields = new TriageMute(
                mute.id(),
                mute.scope().series().orElse(null),
                mute.scope().group().orElse(null),
                mute.scope().kind().orElse(null),
                mute.from(),
                mute.until(),
                mute.by(),
                mute.reason());
        return new Keyed(
                mute.key(), avro.encode(of(mute.panel()).setMute(fields).build()));
    }

    Keyed encode(Acknowledgement given) {
        TriageAcknowledgement fields = new TriageAcknowledgement(
                given.alert(),
                given.publishedAt(),
                given.at(),
                given.by(),
                given.note().orElse(null));
        return new Keyed(
                given.key(),
                avro.encode(of(given.panel()).setAcknowledgement(fields).build()));
    }

    byte[] encodeRouted(PanelId panel, byte[] state) {
        return avro.encode(of(panel).setRouted(ByteBuffer.wrap(state)).build());
    }

    Optional<Mute> mute(byte[] value) {
        TriageRecord record = avro.decode(value);
        return Optional.ofNullable(record.getMute())
                .map(fields -> new Mute(
                        panelOf(record),
                        fields.getId(),
                        new Mute.Scope(
                                Optional.ofNullable(fields.getSeries()),
                                Optional.ofNullable(fields.getGroup()),
                                Optional.ofNullable(fields.getKind())),
                        fields.getFrom(),
                        fields.getUntil(),
                        fields.getBy(),
                        fields.getReason()));
    }

    Optional<Acknowledgement> acknowledgement(byte[] value) {
        TriageRecord record = avro.decode(value);
        return Optional.ofNullable(record.getAcknowledgement())
                .map(fields -> new Acknowledgement(
                        panelOf(record),
                        fields.getAlert(),
                        fields.getPublishedAt(),
                        fields.getAt(),
                        fields.getBy(),
                        Optional.ofNullable(fields.getNote())));
    }

    /** Empty once the route has finished with the firing. */
    byte[] routed(byte[] value) {
        ByteBuffer buffer = Optional.ofNullable(avro.decode(value).getRouted()).orElse(ByteBuffer.allocate(0));
        byte[] state = new byte[buffer.remaining()];
        buffer.get(state);
        return state;
    }

    private static TriageRecord.Builder of(PanelId panel) {
        return TriageRecord.newBuilder().setPanel(panel.name()).setGeneration(panel.generation());
    }

    private static PanelId panelOf(TriageRecord record) {
        return new PanelId(record.getPanel(), record.getGeneration());
    }
}

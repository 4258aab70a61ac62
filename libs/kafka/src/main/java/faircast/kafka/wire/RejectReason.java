package faircast.kafka.wire;

import faircast.core.settings.Settings;

/** Why an observation was not used. Programs rely on the codes, so a constant is never renamed. */
public enum RejectReason {
    /** Neither JSON nor Avro in the Confluent wire format. */
    UNREADABLE,
    /** Avro with a schema id or GUID that the registry does not have. */
    UNKNOWN_SCHEMA,
    /** A field is absent, or is not of its type. */
    INVALID_FIELD,
    /** A value or a covariate is NaN, infinite or too large to forecast. */
    INVALID_VALUE,
    /** The record has no value at all. */
    TOMBSTONE,
    /** The record, an id or the panel is larger than a stated limit. */
    OVER_LIMIT,
    UNKNOWN_PANEL,
    /** The id is one that the panel's aggregates are published under. */
    RESERVED_SERIES,
    /** The time is too far ahead. */
    FUTURE_TIME,
    /** The time is older than the panel's kept history. */
    TOO_OLD;

    /** The reason as it is written in a reject: {@code unknown-panel}. */
    public String code() {
        return Settings.word(this);
    }
}

package faircast.core.ensemble;

import faircast.core.panel.Panel;

/** The model that a forecast names, and the version of its first trained part; 0 if it has none. */
public record ForecastSource(String model, int version) {
    static final ForecastSource AUTO = new ForecastSource(Panel.AUTO, 0);

    static ForecastSource of(Member member) {
        return new ForecastSource(member.name(), member.version());
    }

    /** With one more trained member: {@code auto} becomes {@code auto+graph}. */
    ForecastSource plus(Member trained) {
        return new ForecastSource(model + "+" + trained.name(), equals(AUTO) ? trained.version() : version);
    }
}

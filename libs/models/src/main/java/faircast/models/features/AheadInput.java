package faircast.models.features;

import faircast.core.calendar.DatedEvents;
import faircast.core.history.History;

/** An input that is known for the steps being forecast. */
public sealed interface AheadInput {
    String name();

    /** Its values at a step that is at most a horizon past the history's origin. */
    Values at(long step, History history);

    /** One step's values, which are about the size of 1. */
    interface Values {
        /** NaN if it is not known. */
        double of(int series);
    }

    /** The holidays, or one of the panel's dated events. Its value is the share of the step that it covers. */
    record Event(String name) implements AheadInput {
        @Override
        public Values at(long step, History history) {
            double share = DatedEvents.of(history.panel()).share(name, step);
            return series -> share;
        }
    }

    /** A covariate that the panel declares known ahead. */
    record Covariate(ScaledInput scaler) implements AheadInput {
        @Override
        public String name() {
            return scaler.name();
        }

        @Override
        public Values at(long step, History history) {
            double[] values = history.covariate(scaler.name(), step);
            return series -> scaler.standardised(values[series]);
        }
    }
}

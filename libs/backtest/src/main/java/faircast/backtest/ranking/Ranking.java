package faircast.backtest.ranking;

import java.util.List;
import java.util.Optional;

/**
 * The models in order, and what they were compared on.
 *
 * @param standings best first, and then those that have no rank
 */
public record Ranking(List<Standing> standings, Basis basis) {
    /**
     * What the models were compared on.
     *
     * @param baseline absent if the figures are relative to the geometric mean of all the models
     * @param forecasts how many different ones have an outcome, over all the models
     * @param sameForecasts whether every model made all of them, at the same levels
     */
    public record Basis(
            Optional<String> target,
            Optional<String> baseline,
            long forecasts,
            boolean sameForecasts,
            GroupBasis groupBasis,
            List<Group> groups,
            List<String> notes) {}

    /** What puts a series in its group. */
    public enum GroupBasis {
        DECLARED,
        SIZE
    }

    /**
     * Series within which the models are ranked again.
     *
     * @param size how many of its series some model is scored on
     * @param judged false for a group that is too small to be called the worst served
     */
    public record Group(String name, long size, boolean judged) {}
}

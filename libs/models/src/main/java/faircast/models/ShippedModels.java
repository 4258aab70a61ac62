package faircast.models;

import faircast.core.model.Models;
import faircast.models.ets.Ets;
import faircast.models.fairfor.FairFor;
import faircast.models.fuzzy.Fuzzy;
import faircast.models.graph.Graph;
import faircast.models.growth.Growth;
import faircast.models.holt.Holt;
import faircast.models.lastvalue.LastValue;
import faircast.models.seasonal.Seasonal;
import faircast.models.tft.Tft;
import faircast.models.theta.Theta;
import faircast.models.topdown.TopDown;
import faircast.models.trees.Trees;
import java.util.List;

/** Every model that Faircast ships. A new one is a package of its own and one line here. */
public final class ShippedModels {
    private static final LastValue LAST_VALUE = new LastValue();

    /** Add a member after the others: snapshots of format 1 hold the first four in this order, without their names. */
    public static final Models MODELS = new Models(
            LAST_VALUE,
            LAST_VALUE,
            List.of(
                    LAST_VALUE,
                    new Seasonal(),
                    new Holt(),
                    new Growth(),
                    new Graph(),
                    new Trees(),
                    new Ets(),
                    new Theta()),
            List.of(new Fuzzy(), new TopDown(), new FairFor(), new Tft()));

    private ShippedModels() {}
}

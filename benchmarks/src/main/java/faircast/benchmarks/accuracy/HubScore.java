package faircast.benchmarks.accuracy;

/**
 * How one forecast in a hub did.
 *
 * @param logWis the weighted interval score after {@code log(x + 1)}, on which small and large states count alike
 */
record HubScore(double wis, double logWis, boolean held50, boolean held95) {
    /**
     * What a forecast is of.
     *
     * @param round its reference date
     * @param horizon weeks after that date, from 0
     */
    record Target(String round, String location, int horizon) {}

    static HubScore of(Prediction prediction, double outcome) {
        return new HubScore(
                prediction.loss(outcome),
                prediction.map(HubScore::log).loss(log(outcome)),
                prediction.holds(0.5, outcome),
                prediction.holds(0.95, outcome));
    }

    private static double log(double count) {
        return Math.log1p(Math.max(0, count));
    }
}

package faircast.backtest.ranking;

import faircast.core.panel.Levels;
import java.util.List;

/**
 * All the models' scores on some series: the whole panel's, or one group's.
 *
 * @param own by model
 */
record ScoreSums(List<OwnScores> own, PairwiseScores natural, PairwiseScores log) {
    ScoreSums(List<Levels> levelsByModel) {
        this(
                levelsByModel.stream().map(OwnScores::new).toList(),
                new PairwiseScores(levelsByModel.size()),
                new PairwiseScores(levelsByModel.size()));
    }

    void addPair(int model, int rival, IntervalScore score) {
        natural.add(model, rival, score.wis());
        log.add(model, rival, score.logWis());
    }
}

/**
 * FairFor: He et al., "Learning Informative Representation for Fairness-aware Multivariate Time-series Forecasting".
 */
@NullMarked
package faircast.models.fairfor;

import org.jspecify.annotations.NullMarked;

/**
 * Puts back into the forecasts what screening kept from the models: the chance that an outlier is real, and its known
 * part in a trailing mean. It is all worked out from the kept history, and has no state.
 */
@NullMarked
package faircast.core.doubt;

import org.jspecify.annotations.NullMarked;

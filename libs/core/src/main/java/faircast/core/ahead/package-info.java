/** Covariates that are known ahead, on their way to the models as frames that have covariates and no values. */
@NullMarked
package faircast.core.ahead;

import org.jspecify.annotations.NullMarked;

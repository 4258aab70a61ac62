/**
 * The checks that every model must pass, for use in its own tests: see {@link faircast.core.contract.ModelContract}.
 * They need no test framework.
 */
@NullMarked
package faircast.core.contract;

import org.jspecify.annotations.NullMarked;

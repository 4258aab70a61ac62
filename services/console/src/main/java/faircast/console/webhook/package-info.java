/** Posts alerts to the operator's addresses: the routes, and the thread that serves each. */
@NullMarked
package faircast.console.webhook;

import org.jspecify.annotations.NullMarked;

/** Decides what a route posts. Nothing here has a clock, a thread or a connection. */
@NullMarked
package faircast.console.webhook.ledger;

import org.jspecify.annotations.NullMarked;

/**
 * Learns how a shard's values get revised, says what its newest ones will come to, and gives the models a history in
 * which they already have.
 */
@NullMarked
package faircast.core.nowcast;

import org.jspecify.annotations.NullMarked;

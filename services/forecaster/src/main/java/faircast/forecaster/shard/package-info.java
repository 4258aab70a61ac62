/** The topology's second half: closes each shard's steps, runs its engine, and keeps it recoverable. */
@NullMarked
package faircast.forecaster.shard;

import org.jspecify.annotations.NullMarked;

/** The topology's first half: decodes and checks observations, and routes them to their shards as readings. */
@NullMarked
package faircast.forecaster.ingest;

import org.jspecify.annotations.NullMarked;

/**
 * The service that turns observations into forecasts and scores. {@link faircast.forecaster.Forecaster#start} runs its
 * Kafka Streams topology, which has two halves. The first decodes and validates each record, and routes it to its
 * shard. The second closes each shard's steps and runs its engine.
 *
 * <p>Each shard runs on one stream thread at a time. Work that could outlast a transaction, such as loading a model,
 * runs on background threads. Closing the service stops both kinds.
 */
@NullMarked
package faircast.forecaster;

import org.jspecify.annotations.NullMarked;

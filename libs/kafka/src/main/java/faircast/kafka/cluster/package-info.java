/**
 * Access to a Kafka cluster and its schema registry. Describe them with a {@link faircast.kafka.cluster.Connection},
 * and pass it to {@link faircast.kafka.cluster.Cluster#connect}, which creates any missing topics. Outside a topology,
 * a {@link faircast.kafka.cluster.TopicReader} reads whole topics, a {@link faircast.kafka.cluster.Follower} keeps a
 * view of them current, a {@link faircast.kafka.cluster.Subscription} reads in a consumer group, and a
 * {@link faircast.kafka.cluster.Transaction} writes atomically.
 *
 * <p>Threads may share a cluster; close it after everything that uses it. A reader, subscription or transaction is for
 * one thread. A follower updates its view from a thread of its own.
 */
@NullMarked
package faircast.kafka.cluster;

import org.jspecify.annotations.NullMarked;

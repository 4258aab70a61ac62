package faircast.kafka.topics;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/**
 * The clients of Kafka Streams. Its admin client applies the overrides to the topics that it creates, since Streams can
 * override a setting of those, and cannot leave one out. The others cost less than the usual ones while there is no input.
 */
public record OverridingClients(TopicOverrides overrides) implements KafkaClientSupplier {
    /** Kafka's own ForwardingAdmin does not forward the calls that register Streams' metrics. */
    @Override
    public Admin getAdmin(Map<String, Object> config) {
        Admin admin = Admin.create(config);
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("createTopics")) {
                ((Collection<?>) arguments[0]).forEach(topic -> override((NewTopic) topic));
            }
            try {
                return method.invoke(admin, arguments);
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        };
        return (Admin) Proxy.newProxyInstance(Admin.class.getClassLoader(), new Class<?>[] {Admin.class}, handler);
    }

    private void override(NewTopic topic) {
        topic.configs(overrides.applyToInternal(topic.configs()));
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new SparingProducer(config, System::nanoTime);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new RestingConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }
}

// Where Faircast is, and a consumer of its topics. The defaults are those of `faircast serve`.

import { AvroDeserializer, SchemaRegistryClient, SerdeType } from "@confluentinc/schemaregistry";
import kafkajs from "kafkajs";
import lz4 from "lz4js";

const { CompressionCodecs, CompressionTypes, Kafka, logLevel } = kafkajs;

// Faircast compresses with LZ4, which KafkaJS leaves to a library.
CompressionCodecs[CompressionTypes.LZ4] = () => ({ decompress: (bytes) => Buffer.from(lz4.decompress(bytes)) });

export const kafka = new Kafka({
  brokers: (process.env.FAIRCAST_BOOTSTRAP ?? "127.0.0.1:9092").split(","),
  logLevel: logLevel.NOTHING,
});

export const registry = new SchemaRegistryClient({ baseURLs: [process.env.FAIRCAST_REGISTRY ?? "http://127.0.0.1:8081"] });

/** Hands over each committed record of one panel, from where the group left off. */
export async function consume(topic, panel, groupId, handle) {
  const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, {});
  const consumer = kafka.consumer({ groupId, readUncommitted: false });
  await consumer.connect();
  await consumer.subscribe({ topic, fromBeginning: true });
  await consumer.run({
    eachMessage: async ({ message: { key, value } }) => {
      // A record with no value only frees its key, as when its panel is deleted.
      if (value !== null && key.toString().startsWith(`${panel}/`)) {
        handle(await deserializer.deserialize(topic, value));
      }
    },
  });
}

// Sends lines of "series,time,value" as Avro:  node produce.js PANEL [SOURCE] <readings.csv
// With SOURCE it writes with a schema of its own, which has one more field.
// With SCHEMA_ID=header it names the schema by its GUID in a record header, and the value is bare Avro.

import { createInterface } from "node:readline";
import { AvroSerializer, HeaderSchemaIdSerializer, PrefixSchemaIdSerializer, SerdeType } from "@confluentinc/schemaregistry";
import kafkajs from "kafkajs";
import { kafka, registry } from "./cluster.js";

const TOPIC = "faircast.observations";
const SUBJECT = `${TOPIC}-value`;
const [panel, source] = process.argv.slice(2);

async function schemaId() {
  const first = await registry.getSchemaMetadata(SUBJECT, 1);
  if (source === undefined) {
    return first.id;
  }
  const schema = JSON.parse(first.schema);
  schema.fields.push({ name: "source", type: "string", default: "" });
  return registry.register(SUBJECT, { schema: JSON.stringify(schema) });
}

const schemaIdSerializer = process.env.SCHEMA_ID === "header" ? HeaderSchemaIdSerializer : PrefixSchemaIdSerializer;
const serializer = new AvroSerializer(registry, SerdeType.VALUE, { useSchemaId: await schemaId(), schemaIdSerializer });
const messages = [];
for await (const line of createInterface({ input: process.stdin })) {
  const [series, time, value] = line.split(",");
  const observation = { panel, series, time: Date.parse(time), value: value ? Number(value) : null, covariates: {}, source };
  const headers = {};
  messages.push({ key: `${panel}/${series}`, value: await serializer.serialize(TOPIC, observation, headers), headers });
}

// This partitioner is Java's, so a series stays on the partition that `faircast send` gives it.
const producer = kafka.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
await producer.connect();
await producer.send({ topic: TOPIC, messages });
await producer.disconnect();
console.log(`sent ${messages.length}`);

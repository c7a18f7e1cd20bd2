import assert from "node:assert/strict";
import { expectDiagnostics, labels } from "../../support/service";

describe("Spark's Kafka source", () => {
  const chain = (steps: string) => `import awsglue\nspark.readStream.format("kafka")${steps}.load()`;

  it("offers Spark's keys, not those of Glue's connector", async () => {
    assert.deepEqual((await labels(chain('.option("▮")'))).slice(0, 2), [
      "kafka.bootstrap.servers",
      "subscribe",
    ]);
  });

  it("accepts Kafka's own settings and unlisted keys", () =>
    expectDiagnostics(
      chain(
        '.option("kafka.group.id", "g").option("subscribe", "t").option("startingTimestamp", "1000").option("checkpointLocation", p).option("startingOffsets", \'{"t": {"0": -2}}\')',
      ),
    ));
});

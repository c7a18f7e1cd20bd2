import assert from "node:assert/strict";
import { findConnector } from "../../../../server/src/catalog/connectors";
import { optionsOf } from "../../../../server/src/catalog/lookup";
import { mongoSource } from "../../support/fixtures/connector-facts";
import { hover } from "../../support/service";

describe("MongoDB", () => {
  it("has a new default partitioner in Glue 6.0", async () =>
    assert.match(
      (await hover(mongoSource("uri", ', "parti▮tioner": x'))) ?? "",
      /AutoBucketPartitioner from Glue 6\.0/,
    ));
});

describe("connector-specific behavior", () => {
  for (const [type, key, source] of [
    ["kinesis", "typeOfData", "add-job-streaming.html"],
    ["catalog", "catalog.name", "crawler_undo.py"],
    ["catalog", "catalog.region", "crawler_undo.py"],
    ["catalog", "catalog.database", "crawler_undo.py"],
    ["mongodb", "samplePoolSize", "MongoInputConfig.scala"],
    ["mongodb", "forceInsert", "MongoOutputConfig.scala"],
    ["mongodb", "localThreshold", "MongoSharedConfig.scala"],
  ] as const) {
    it(`cites ${source} for ${key}`, () => {
      const option = optionsOf(findConnector(type)?.optionGroups ?? [], undefined).find(
        (each) => each.key === key,
      );
      assert.equal(option?.source.split("/").at(-1), source);
    });
  }
});

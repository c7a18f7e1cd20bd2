import assert from "node:assert/strict";
import { TRANSFORMS } from "../../../../server/src/catalog/calls/python-transforms";
import { guide, libraryUrl } from "../../../../server/src/catalog/sources";

describe("transform links", () => {
  const page = (suffix: string) => guide(`aws-glue-api-crawler-pyspark-transforms-${suffix}`);
  const SOURCES = {
    ApplyMapping: page("ApplyMapping"),
    Filter: page("filter"),
    FlatMap: page("flat-map"),
    Join: page("join"),
    Map: page("map"),
    Spigot: page("spigot"),
    Coalesce: libraryUrl("transforms/coalesce.py"),
    Repartition: libraryUrl("transforms/repartition.py"),
    Union: libraryUrl("transforms/union.py"),
  };
  for (const [name, source] of Object.entries(SOURCES))
    it(name, () => {
      assert.equal(TRANSFORMS.find((transform) => transform.name === name)?.source, source);
    });
});

import assert from "node:assert/strict";
import { contributes } from "../../../package.json";
import { GLUE_VERSIONS } from "../../../server/src/catalog/versions";

describe("the extension's manifest", () => {
  it("offers each Glue version of the catalog, newest first", () => {
    const setting = contributes.configuration.properties["glueLens.glueVersion"];
    const versions = GLUE_VERSIONS.toReversed();
    assert.deepEqual(setting.enum, ["", ...versions]);
    assert.deepEqual(setting.enumItemLabels, [
      "Any version",
      ...versions.map((version) => `Glue ${version}`),
    ]);
  });
});

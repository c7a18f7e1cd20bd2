import assert from "node:assert/strict";
import { requestAt } from "../../support/fixtures/notebooks";
import { service } from "../../support/service";

describe("hover in notebook magics", () => {
  it("documents a magic, and a job parameter in %%configure", async () => {
    assert.match((await service.hover(...requestAt("%idle_time▮out 5")))?.markdown ?? "", /minutes[^]*2880/);
    assert.match(
      (await service.hover(...requestAt('%glue_version 5.0\n%%configure\n{"--datalake▮-formats": "hudi"}')))
        ?.markdown ?? "",
      /iceberg/,
    );
  });
});

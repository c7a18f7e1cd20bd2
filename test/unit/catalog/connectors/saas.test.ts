import assert from "node:assert/strict";
import { findConnector } from "../../../../server/src/catalog/connectors";
import { guide } from "../../../../server/src/catalog/sources";
import { read, write } from "../../support/calls";
import { ENTITY, optionsOf } from "../../support/fixtures/library-facts";
import { expectDiagnostics, labels } from "../../support/service";

describe("SaaS connectors", () => {
  it("offer HubSpot as a sink", async () => {
    assert.ok((await labels(write("▮", "{}"))).includes("hubspot"));
  });

  for (const [type, key, page] of [
    ["sapodata", "PARTITION_BY", "sap-odata-non-odp-entities-partitioning"],
    ["sapodata", "filteringExpression", "sap-odata-non-odp-services"],
    ["rest", "CONNECTION_TYPE", "rest-api-reading"],
  ] as const)
    it(`cite the page that documents ${key}`, () => {
      assert.equal(optionsOf(type).find((option) => option.key === key)?.source, guide(page));
    });

  for (const type of ["adyen", "airship", "amplitude", "amplitude-experiment", "apollo", "attio"])
    it(`include ${type}`, async () => {
      assert.ok((await labels(read("▮", "{}"))).includes(type));
      assert.equal(findConnector(type)?.source, guide(`${type}-reading-from-entities`));
      await expectDiagnostics(read(type, `{${ENTITY}}`));
    });
});

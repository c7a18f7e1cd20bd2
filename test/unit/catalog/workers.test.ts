import assert from "node:assert/strict";
import { inVersionRange } from "../../../server/src/catalog/versions";
import { WORKER_TYPES } from "../../../server/src/catalog/workers";
import { GLUE_VERSION_CHOICES, WORKER_TYPE_CHOICES } from "../../../server/src/ide/calculators";

describe("the worker types", () => {
  it("have one slot count in each version", () => {
    for (const { name, slots } of WORKER_TYPES) {
      for (const version of GLUE_VERSION_CHOICES) {
        assert.equal(slots.filter(({ versions }) => inVersionRange(versions, version)).length, 1, name);
      }
    }
  });

  it("are described for a pick list", () => {
    const described = new Map(WORKER_TYPE_CHOICES.map(({ name, description }) => [name, description]));
    assert.equal(described.get("G.1X"), "4 vCPUs");
    assert.equal(described.get("G.025X"), "2 vCPUs, streaming jobs only, Glue 3.0 and later");
    assert.equal(described.get("Standard"), "Older jobs, counted in DPUs");
  });
});

import assert from "node:assert/strict";
import { HEAD } from "../../support/fixtures/call-shapes";
import { WITH_FRAME } from "../../support/fixtures/glue-script";
import { expectDiagnostics, itChecks } from "../../support/service";

describe("invalid-argument:", () => {
  describe("call shapes:", () => {
    it("says that a misspelled type is not a type", async () => {
      const marked = `${HEAD}dyf.apply_mapping([("a", «"strng"», "b", "string")])`;
      const [diagnostic] = await expectDiagnostics(marked, ["warning invalid-argument"]);
      assert.match(diagnostic?.message ?? "", /^"strng" is not a type\./);
    });
  });

  describe("arguments:", () => {
    itChecks(
      [
        ["a storage class", 'gc.transition_s3_path(p, «"GLACER"», o)', "warning invalid-argument"],
        ["a granularity", 'gc.add_ingestion_time_columns(df, «"week"»)', "warning invalid-argument"],
        [
          "actions",
          'dyf.resolveChoice(specs=[("a", "cast:long"), ("b", «"make_col"»), ("c", «"cast:strng"»)])',
          "warning invalid-argument",
          "warning invalid-argument",
        ],
        [
          "Cast in a ResolveOption",
          'dyf.toDF([ResolveOption("a", «"Cast"», t)])',
          "warning invalid-argument",
        ],
        [
          "a mapping that is a list",
          'ApplyMapping.apply(dyf, [«["a", "b"]», «("a", "b", "c", "d", "e")»])',
          "error invalid-argument",
          "error invalid-argument",
        ],
        [
          "SQL types in mappings",
          'dyf.apply_mapping([("a", "BIGINT", "a", "decimal(10,2)"), ("b", "array<int>", "b", "varchar"), ("c", "d")])',
        ],
      ],
      WITH_FRAME,
    );
  });
});

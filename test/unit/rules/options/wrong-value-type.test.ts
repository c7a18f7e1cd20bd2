import assert from "node:assert/strict";
import { applyEdits } from "../../../../server/src/base/text-edits";
import { CONNECTED, read, scan, write } from "../../support/calls";
import { s3 } from "../../support/fixtures/fixes";
import { batches, PATHS } from "../../support/fixtures/option-cases";
import { catalog } from "../../support/fixtures/option-groups";
import { files } from "../../support/fixtures/scala-idioms";
import { check as checkScala, scala } from "../../support/scala";
import { expectFix, itChecks, service } from "../../support/service";

describe("wrong-value-type:", () => {
  describe("values:", () => {
    itChecks([
      [
        "numbers and booleans in either form",
        read(
          "s3",
          `{${PATHS}, "recurse": "True", "maxBand": "900000", "isFailFast": False}`,
          'format="json"',
        ),
      ],
      ["text for a number", scan('"dynamodb.splits": «"many"»'), "error wrong-value-type"],
      ["a fraction for a whole number", scan('"dynamodb.splits": «2.5»'), "error wrong-value-type"],
      [
        "a word for a boolean",
        read("s3", `{${PATHS}, "recurse": «"yes"»}`, 'format="json"'),
        "warning wrong-value-type",
      ],
      [
        "a string for a list",
        read("s3", '{"paths": «f"s3://{bucket}/"»}', 'format="json"'),
        "warning wrong-value-type",
      ],
      [
        "a list for a string",
        write("s3", '{"path": «["s3://b/"]»}', 'format="json"'),
        "warning wrong-value-type",
      ],
      [
        "a boolean that must be quoted",
        batches('"windowSize": "1 minute", "persistDataFrame": «False»'),
        "error wrong-value-type",
      ],
    ]);
  });

  describe("catalog tables:", () => {
    itChecks([["a value", catalog('{"jobBookmarkKeys": «"id"»}'), "warning wrong-value-type"]]);
  });

  describe("JDBC options", () => {
    it("join SQL statements with semicolons", () => {
      const load = (value: string) =>
        write("redshift", `{${CONNECTED}, "dbtable": t, "redshiftTmpDir": d, "postactions": ${value}}`);
      return expectFix(
        load('["DELETE FROM a;", "DROP TABLE b"]'),
        load('"DELETE FROM a; DROP TABLE b"'),
        "unsafe",
      );
    });
  });

  describe("a fix", () => {
    it("wraps a constant where it is used", () =>
      expectFix(`P = "s3://b/"\n${s3('"paths": P')}`, `P = "s3://b/"\n${s3('"paths": [P]')}`, "unsafe"));
    it("splits a string with commas, unsafely", () =>
      expectFix(s3('"paths": "a, b"'), s3('"paths": ["a", "b"]'), "unsafe"));
  });

  describe("a fix in a Scala map of strings", () => {
    it("writes no list", async () => {
      const text = `val options: Map[String, String] = Map("paths" -> "s3://b/")\n${files("options", "o")}`;
      assert.equal((await checkScala(text)).length, 1);
      assert.equal(applyEdits(text, await service.fixAll(scala(text), {})), text);
    });
  });
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { CONNECTED, read, scan, TABLE, write } from "../../support/calls";
import { check, fixAll } from "../../support/service";

describe("fix-all", () => {
  it("fixes the example, including what a corrected type reveals", async () => {
    const text = readFileSync(path.join(__dirname, "../../../../examples/job_with_mistakes.py"), "utf8");
    const fixed = await fixAll(
      text + read("dynamo", '{"tableName": t, "dynamodb.throughput.read.percnt": 50}'),
    );
    // These would change what the job reads.
    assert.deepEqual(
      (await check(fixed)).map(({ rule }) => rule),
      ["wrong-value-type", "wrong-value-type", "unknown-option"],
    );
    assert.ok(
      fixed.endsWith(
        read("dynamodb", '{"dynamodb.input.tableName": t, "dynamodb.throughput.read.percent": 0.5}'),
      ),
    );
  });

  it("skips every fix that could delete more", async () => {
    const text = [
      'gc.purge_s3_path(p, {"retentionPerod": 0, "partitionPredicate": "a=1", "excludeStorageClasses": "GLACIER"})\n',
      write("redshift", `{${CONNECTED}, "dbtable": t, "redshiftTmpDir": d, "preaction": "TRUNCATE t"}`),
    ].join("");
    const found = await check(text);
    assert.equal(found.length, 4);
    assert.ok(!found.some(({ fixes }) => fixes.some(({ title }) => title.startsWith("Remove"))));
    assert.equal(await fixAll(text), text);
  });

  it("leaves a key that other code reads or gets, and a table name that a write would overwrite", async () => {
    const scripts = [
      `o = {"path": p}\n${read("s3", "o")}print(o["path"])`,
      `o = {"paths": "s3://b/"}\n${read("s3", "o")}log(**o)`,
      write("dynamodb", `{${TABLE}}`),
    ];
    for (const text of scripts) {
      assert.equal((await check(text))[0]?.fixes[0]?.applicability === "safe", false, text);
      assert.equal(await fixAll(text), text);
    }
  });

  it("does not make a duplicate of two typos", async () => {
    const text = scan('"splits": 2, "dynamodb.split": 3');
    assert.equal(await fixAll(text), text);
  });
});

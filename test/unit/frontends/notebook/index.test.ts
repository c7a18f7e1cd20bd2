import assert from "node:assert/strict";
import { applyEdits } from "../../../../server/src/base/text-edits";
import { changedCells } from "../../../../server/src/ide/notebook";
import { read, SCAN_OPTIONS, TABLE } from "../../support/calls";
import { diagnostics, join, requestAt } from "../../support/fixtures/notebooks";
import { service } from "../../support/service";

const MONGO = read("mongodb", '{**login, "uri": u}');

describe("a notebook", () => {
  it("is one script, whose diagnostics are reported in their cells", async () => {
    assert.deepEqual(
      await diagnostics(
        "## Title",
        `options = {${TABLE}, "splits": 2}`,
        "## gc.getSource('x')",
        SCAN_OPTIONS,
      ),
      ['1 warning unknown-option "splits"'],
    );
  });

  it("is not disturbed by magics, shell lines, SQL or a broken cell", async () => {
    const cells = [
      "%idle_timeout 60\n!echo it's (odd",
      "%%sql\nselect * from options -- gc.getSource('dynamo')",
      "x = foo(1,",
      'options = {**base, "splits": 2}\nif x:\n    %time y = 1\nq = """\n%s"""\nz = (a\n% b)',
      `%%time\n${SCAN_OPTIONS}`,
    ];
    assert.deepEqual(await diagnostics(...cells), ['3 warning unknown-option "splits"']);
  });

  it("needs no commit", async () => {
    const job =
      'from awsglue.context import GlueContext\nfrom awsglue.job import Job\ngc = GlueContext()\nJob(gc).init("a")\ngc.create_dynamic_frame.from_catalog("d", "t", transformation_ctx="c")';
    assert.deepEqual(await diagnostics(job), []);
    assert.equal((await service.check({ uri: "file:///job.py", text: job }, {})).length, 1);
  });

  it("takes its version from a magic, unless two disagree", async () => {
    assert.deepEqual(await diagnostics("%glue_version '4.0'", MONGO), [
      '1 warning unsupported-in-version "uri"',
    ]);
    assert.deepEqual(await diagnostics("%glue_version 4.0", MONGO, "%glue_version 3.0"), []);
    const offered = await service.complete(...requestAt("%glue_version 3.0", read("mongodb", '{"▮')));
    assert.ok(
      offered.some(({ label }) => label === "uri") &&
        !offered.some(({ label }) => label === "connection.uri"),
    );
  });

  it("sizes the calculators from its magics", async () => {
    const panel = await service.panelApi(
      join(["%worker_type G.2X\n%number_of_workers 10\n%glue_version 5.0"]).document,
      {},
    );
    assert.deepEqual(
      [panel?.jobSize(), panel?.glueVersion().version],
      [{ workerType: "G.2X", workers: "10" }, "5.0"],
    );
  });

  it("is fixed cell by cell", async () => {
    const joined = join([
      "%glue_verison 5.0",
      "## Notes",
      "from awsglue.transforms import *",
      "x = 1",
      `DynamicFrame.fromDF(df, gc)\n${read("dynamo", '{"tableName": t}')}`,
    ]);
    const fixed = applyEdits(joined.document.text, await service.fixAll(joined.document, {}));
    assert.deepEqual(changedCells(joined, fixed), [
      "%glue_version 5.0",
      undefined,
      "from awsglue.transforms import *\nfrom awsglue.dynamicframe import DynamicFrame",
      undefined,
      `DynamicFrame.fromDF(df, gc)\n${read("dynamodb", '{"dynamodb.input.tableName": t}')}`,
    ]);
  });
});

describe("Glue's magics", () => {
  it("may run code", async () => {
    const timed = `%time options[${TABLE.replace(":", "] =")}`;
    assert.deepEqual(await diagnostics("options = {}", timed, SCAN_OPTIONS), []);
    assert.deepEqual(await diagnostics('%time gc.getSource("dynamo")'), [
      '0 error unknown-connection-type "dynamo"',
    ]);
    const start = "from awsglue.context import GlueContext";
    assert.deepEqual(await diagnostics(start, "job = Job(gc)"), ["1 info missing-import Job"]);
    assert.deepEqual(await diagnostics(start, "%run ./common.ipynb", "job = Job(gc)"), []);
  });
});

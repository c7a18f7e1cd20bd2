import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { joinCells } from "../../../../server/src/ide/notebook";
import { read } from "../../support/calls";
import { keystrokes } from "../../support/keystrokes";
import { check, documentOf, expectDiagnostics, service } from "../../support/service";

describe("half-typed code, checked from its text alone", () => {
  it("reports nothing for a keyword that has no value yet", () =>
    expectDiagnostics('gc.create_dynamic_frame.from_options(\n  connection_type="s3",\n  connection_o\n)'));

  it("reports nothing for a key that has no colon yet, and still reports a real set", async () => {
    for (const key of ["", "pa", "paths"]) await expectDiagnostics(read("s3", `{"${key}"}`));
    for (const set of ['{"paths", p}', '{"orders"}'])
      assert.match((await check(read("s3", set)))[0]?.message ?? "", /must be a dict/);
  });

  it("reports on finished lines only what the rest of the job has yet to supply", async () => {
    const text = readFileSync(path.join(__dirname, "../../support/typed-jobs/job.py"), "utf8");
    const rules = new Set<string>();
    for (const { text: typed, cursor } of keystrokes(text, true)) {
      const lineStart = typed.lastIndexOf("\n", cursor - 1) + 1;
      for (const { rule, span, severity } of await service.check(documentOf(typed), {}))
        if (span.end < lineStart && (severity === "error" || severity === "warning")) rules.add(rule);
    }
    assert.deepEqual([...rules].sort(), ["job-lifecycle", "missing-argument", "missing-option"]);
  });
});

describe("what a cell leaves open ends with the cell:", () => {
  const cases: [languageId: string, open: string, call: string][] = [
    ["python", 'q = """select', 'gc.create_dynamic_frame.from_options("dynamo")\nr = """a"""'],
    ["python", 'q = f"""select\nfrom t', '"""Doc."""\ngc.create_dynamic_frame.from_options("dynamo")'],
    ["scala", 'val q = """select', 'gc.getSourceWithFormat("dynamo", o)'],
    ["scala", "/* note", 'gc.getSourceWithFormat("dynamo", o)'],
  ];
  for (const [languageId, ...texts] of cases) {
    it(`${languageId} ${JSON.stringify(texts[0])}`, async () => {
      const { document } = joinCells(
        "file:///a.ipynb",
        texts.map((text) => ({ languageId, text })),
      );
      assert.deepEqual(
        (await service.check(document, {})).map(({ rule }) => rule),
        ["unknown-connection-type"],
      );
    });
  }
});

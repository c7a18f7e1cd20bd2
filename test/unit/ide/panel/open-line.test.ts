import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { applyEdits } from "../../../../server/src/base/text-edits";
import type { Document } from "../../../../server/src/ide/api";
import { joinCells } from "../../../../server/src/ide/notebook";
import { assertParses as assertScalaParses, scala } from "../../support/scala";
import { assertParses, documentOf, service, unmarked } from "../../support/service";

/** The text with `code` on the line that is opened at `offset`. */
async function withCall(document: Document, offset: number, code = "new()") {
  const line = await service.openLine(document, offset);
  if (line?.selection === undefined) return undefined;
  const opened = applyEdits(document.text, line.edits);
  return applyEdits(opened, [{ span: line.selection, text: code }]);
}

const sample = (name: string) => readFileSync(path.join(__dirname, "../../support/typed-jobs", name), "utf8");

const PYTHON = `#!/usr/bin/env python
"""A docstring."""
from __future__ import annotations
frame = (spark.read
    .format("jdbc")  # )

    .load())
other = spark.read \\
    .load()

@decorated(
    1)
def main():  # comment
    """Doc

    string."""

    if a: b
    elif c: d
    else:
# odd comment
        e = {
            1: 2}

    try:
        pass

    finally:
        for x in y:
            z(); w(
              1)

    match x:

        case 1:
            one()

        case _: two()

class A: pass
last()`;

const SCALA = `import a.{
  B
}
object Job {
  /* a
     comment */
  def main(args: Array[String]): Unit = {
    val frame = source(1,
      2)

      .load(); other(
      3)
    if (a) {
      b()
    }

    else c()
    val json = """{
      "a": 1
    }"""
    for {
      x <- xs
    } yield x
    xs.foreach { x =>
      print(x) }
    xs.foreach {
      x =>
        print(x)
    }
    x match {

      case 1 =>
        one()
      case _ => two()
    }
  }
}
`;

describe("the line that is opened for a call", () => {
  const cases: [open: (text: string) => Document, before: string, after: string][] = [
    [
      documentOf,
      "def f():\n    a(▮1,\n      2)\n    b()\n",
      "def f():\n    a(1,\n      2)\n    new()\n    b()\n",
    ],
    [documentOf, "x = a ▮\\\n    .b()\n", "x = a \\\n    .b()\nnew()\n"],
    [documentOf, "def main():  # ▮c\n\tpass\n", "def main():  # c\n\tnew()\n\tpass\n"],
    [documentOf, "def main():▮", "def main():\n    new()"],
    [documentOf, 'def f():▮\n  "Doc."\n  a()', 'def f():\n  "Doc."\n  new()\n  a()'],
    [
      documentOf,
      "def f():\n    if a:\n        b()\n▮\n    c()\n",
      "def f():\n    if a:\n        b()\n    new()\n    c()\n",
    ],
    [documentOf, "if a:\n    b()\n▮\nelse:\n    c()\n", "if a:\n    b()\n    new()\nelse:\n    c()\n"],
    [documentOf, "def f():\n    a()\n    ▮\nb()\n", "def f():\n    a()\n    new()\nb()\n"],
    [documentOf, "def f():\r\n    a()\r\n▮\r\nb()", "def f():\r\n    a()\r\nnew()\r\nb()"],
    [documentOf, "if a: ▮b\nelse: c\nd", "if a: b\nelse: c\nnew()\nd"],
    [documentOf, "▮", "new()"],
    [
      scala,
      "object A {\n  @tailrec▮\n  private\n  def f() = 1\n}",
      "object A {\n  @tailrec\n  private\n  def f() = 1\n  new()\n}",
    ],
    [scala, "object A {\n  def f() = {▮ // c\n  }\n}", "object A {\n  def f() = { // c\n    new()\n  }\n}"],
    [
      scala,
      "object A {\n  a(▮1,\n      2)\n    .b()\n}",
      "object A {\n  a(1,\n      2)\n    .b()\n  new()\n}",
    ],
  ];
  for (const [open, before, after] of cases) {
    it(`in ${JSON.stringify(before)}`, async () => {
      assert.equal(await withCall(open(unmarked(before)), before.indexOf("▮")), after);
    });
  }

  it("does not exist outside a Scala file's objects, or in a cell that holds no code", async () => {
    assert.equal(await withCall(scala(SCALA), 3), undefined);
    const cells = ["%%configure\n{}", "%idle_timeout 5"].map((text) => ({ languageId: "python", text }));
    const { document } = joinCells("file:///a.ipynb", cells);
    assert.equal(await withCall(document, 3), undefined);
    assert.equal(await withCall(document, document.text.length - 3), `${document.text}\nnew()`);
  });

  const CALL = "inserted()";
  for (const [name, text, open, parses] of [
    ["a Python job", sample("job.py"), documentOf, assertParses],
    ["unusual Python", PYTHON, documentOf, assertParses],
    ["a Scala job", sample("Job.scala"), scala, assertScalaParses],
    ["unusual Scala", SCALA, scala, assertScalaParses],
  ] as const) {
    it(`leaves ${name} valid at every position`, async () => {
      const results = new Set<string>();
      const body = open === scala ? [text.indexOf("object"), text.lastIndexOf("}")] : [0, text.length + 1];
      for (let offset = body[0] ?? 0; offset < (body[1] ?? 0); offset++) {
        const result = await withCall(open(text), offset, CALL);
        assert.ok(result !== undefined, `no line at ${offset}`);
        results.add(result);
      }
      assert.ok(results.size > 10);
      for (const result of results) {
        await parses(result);
        assert.equal(result.replace(CALL, "").replace(/\s/g, ""), text.replace(/\s/g, ""));
        // The grammar tolerates some wrong indents, but a call that is not a statement of its own is not analysed.
        const withTypo = result.replace(
          CALL,
          'gc.create_dynamic_frame_from_options("dynamo"); gc.getSourceWithFormat("dynamo", o)',
        );
        assert.ok(
          (await service.check(open(withTypo), {})).some(({ rule }) => rule === "unknown-connection-type"),
          result,
        );
      }
    });
  }
});

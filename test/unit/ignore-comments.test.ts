import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/base/span";
import { assertParses, check, documentOf, expectFindings, fixAll, service } from "./support/service";

const BAD = 'gc.getSource("dynamo")';
const MARKED = 'gc.getSource(«"dynamo"»)';
const ERROR = ["error unknown-connection-type"];

describe("an ignore comment", () => {
  it("silences its own line", () =>
    expectFindings(`${BAD}  # glue-lens: ignore[a, unknown-connection-type]\n${MARKED}`, ERROR));
  it("silences only the rules that it names", () =>
    expectFindings(`${MARKED}  # glue-lens: ignore[unknown-option]`, ERROR));
  it("silences every rule when it names none", () => expectFindings(`${BAD}  # noqa # glue-lens: ignore`));
  it("alone on a line, silences the whole next statement and no more", () =>
    expectFindings(
      `def f():\n    # glue-lens: ignore\n\n    # why\n    gc.getSource(\n        "dynamo")\n    ${MARKED}\n`,
      ERROR,
    ));
  it("inside brackets, silences the next line", () =>
    expectFindings('gc.getSource("s3", **{\n  # glue-lens: ignore\n  "recurce": 1,\n  «"pahts"»: p})', [
      "warning unknown-option",
    ]));
  it("silences the file", () => expectFindings(`${BAD}\n# glue-lens: ignore-file\n`));
  it("is not a sentence about it", () =>
    expectFindings(`# Never use glue-lens: ignore-file\nx = 1\n${MARKED}`, ERROR));
  it("names rules in round brackets too", () =>
    expectFindings(`${MARKED}  # glue-lens: ignore(deprecated)`, ERROR));
  for (const head of ["with a:", "@one\n@two(\n  1\n)\ndef f():"]) {
    it(`covers the block under ${head.slice(0, 4)}`, () =>
      expectFindings(`# glue-lens: ignore\n${head}\n  x = 1\n\n  ${BAD}\n${MARKED}`, ERROR));
  }
  it("counts only as a comment", () => expectFindings(`x = "# glue-lens: ignore-file"; ${MARKED}`, ERROR));
  it("keeps fix-all away", async () => {
    const text = `${BAD}  # glue-lens: ignore`;
    assert.equal(await fixAll(text), text);
  });

  const places = {
    "at the end of the line": [
      `${BAD}\r\nx = 1`,
      `${BAD}  # glue-lens: ignore[unknown-connection-type]\r\nx = 1`,
    ],
    "into one that is there": [
      `${BAD} # glue-lens: ignore[a]`,
      `${BAD} # glue-lens: ignore[a, unknown-connection-type]`,
    ],
    "above a continued line": [
      `if a:\n  x = \\\n    ${BAD} \\\n    .y`,
      `if a:\n  # glue-lens: ignore[unknown-connection-type]\n  x = \\\n    ${BAD} \\\n    .y`,
    ],
    "above a line that opens a string": [
      'gc.getSource("dynamo", q="""\n""")',
      '# glue-lens: ignore[unknown-connection-type]\ngc.getSource("dynamo", q="""\n""")',
    ],
  };
  for (const [name, [before = "", after = ""]] of Object.entries(places)) {
    it(`is written ${name}`, async () => {
      const [finding] = await check(before);
      assert.ok(finding);
      const edit = await service.ignore(documentOf(before), finding, {});
      assert.equal(applyEdits(before, edit ? [edit] : []), after);
      await assertParses(after);
      await expectFindings(after);
    });
  }
});

import assert from "node:assert/strict";
import { TABLE } from "../support/calls";
import { CALL, TYPO } from "../support/fixtures/data-flow";
import { trace } from "../support/interpreter";
import { expectDiagnostics, hover, labels } from "../support/service";

describe("a key is checked, completed and explained where it is written:", () => {
  const patterns = {
    "dict()": `options = dict({${TYPO}: 2}, **{${TABLE}})\n${CALL}`,
    update: `options = {${TABLE}}\noptions.update({${TYPO}: 2})\n${CALL}`,
    setdefault: `options = {${TABLE}}\noptions.setdefault(${TYPO}, 2)\n${CALL}`,
    "a copy": `base = {${TYPO}: 2}\noptions = base.copy()\noptions["dynamodb.input.tableName"] = t\n${CALL}`,
  };
  for (const [name, text] of Object.entries(patterns)) {
    it(name, async () => {
      await expectDiagnostics(text, ["warning unknown-option"]);
      assert.ok((await labels(text.replace(TYPO, '"dynamodb.sp▮"'))).includes("dynamodb.splits"));
      assert.match((await hover(text.replace(TYPO, '"dynamodb.sp▮lits"'))) ?? "", /dynamodb\.splits/);
    });
  }
});

describe("nothing is reported for", () => {
  const scripts = {
    "a key that is popped or deleted": `options = {${TABLE}, "a": 1, "splits": 2}\noptions.pop("a")\ndel options["splits"]\n${CALL}`,
    "a change to a copy": `options = {${TABLE}}\nother = dict(options)\nother["splits"] = 2\n${CALL}`,
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectDiagnostics(text));
});

describe("values are tracked", () => {
  it("to report that a popped key is missing, though the dict was printed", () =>
    expectDiagnostics(
      `options = «{»${TABLE}}\nprint(options)\nlog.info(f"{options}")\noptions.pop("dynamodb.input.tableName")\n${CALL}`,
      ["error missing-option"],
    ));
});

describe("Python's built-ins", () => {
  const typeOf = async (code: string) => {
    const type = (
      await trace(`table = {"a": "s3"}\ngc.create_dynamic_frame.from_options(${code})`)
    ).calls[0]?.arguments.get("connection_type")?.value;
    return type?.kind === "string" ? type.text : type?.kind;
  };

  for (const [code, expected] of [
    ['"S3".lower()', "s3"],
    ['" s3 ".strip().upper()', "S3"],
    ['table["a"]', "s3"],
    ['table.get("b", "mysql")', "mysql"],
    ['"S3".toLowerCase()', "unknown"],
    ['table("a")', "unknown"],
    ['table.getOrElse("a", "b")', "unknown"],
  ]) {
    it(`evaluate ${code} to ${expected}`, async () => assert.equal(await typeOf(code), expected));
  }
});

import assert from "node:assert/strict";
import { TABLE } from "../support/calls";
import { CALL, TYPO } from "../support/fixtures/data-flow";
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

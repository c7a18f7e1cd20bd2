import assert from "node:assert/strict";
import { markMissingOption, read, TABLE } from "../../support/calls";
import { BAD, CALL, indented, S3, TYPO } from "../../support/fixtures/data-flow";
import { expectDiagnostics, hover, labels } from "../../support/service";

describe("a key is checked, completed and explained where it is written:", () => {
  const patterns = {
    "a conditional expression": `options = {${TABLE}, ${TYPO}: 2} if big else {${TABLE}}\n${CALL}`,
    "a branch": `options = {${TABLE}}\nif big:\n    options[${TYPO}] = 2\n${CALL}`,
    "a handler": `try:\n    options = load()\nexcept IOError:\n    options = {${TABLE}, ${TYPO}: 2}\n${CALL}`,
    "an branch that a constant rules out": `DRY = True\noptions = {${TABLE}, ${TYPO}: 2}\nif not DRY:\n${indented(CALL)}`,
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
  const ANY = "gc.create_dynamic_frame.from_options(kind, options)\n";
  const scripts = {
    "a value replaced in every branch": `options = ${BAD}\nif a:\n    options["dynamodb.splits"] = 4\nelse:\n    options.update({"dynamodb.splits": 8})\n${CALL}`,
    "a key that some branch sets": `options = {}\nif a:\n    options["dynamodb.input.tableName"] = t\n${CALL}`,
    "a type and options chosen together": `if a:\n    kind, options = "s3", ${S3}\nelif b:\n    kind = "dynamodb"\n    options = {${TABLE}}\nelse:\n    raise ValueError()\n${ANY}`,
    "the same, chosen by two tests": `kind = "s3" if a else "dynamodb"\noptions = ${S3} if a else {${TABLE}}\n${ANY}`,
    "options chosen by a test of the type": `kind = "s3" if a else "dynamodb"\noptions = {}\nif kind == "s3":\n    options["paths"] = [p]\nelse:\n    options["dynamodb.input.tableName"] = t\n${ANY}`,
    "a call under a second test of the same thing": `if args["k"] == "s3":\n    options = ${S3}\nelse:\n    options = {${TABLE}}\nif args["k"] != "s3":\n${indented(CALL)}`,
    "a string that a test turns into a list": `def load(p):\n    if isinstance(p, str):\n        p = [p]\n    gc.getSource("s3", paths=p).setFormat("json")\nload("s3://b/")\n`,
    "a placeholder that a branch replaces": `n = 0\nif a:\n    n = 4\nelif b:\n    n = 8\n${read("dynamodb", `{${TABLE}, "dynamodb.splits": n}`)}`,
    "keys from different branches": `options = {"connectionName": c}\nif a:\n    options["dbTable"] = t\nif not a:\n    options["query"] = q\n${read("custom.jdbc", "options")}`,
    "keys on either side of a return": `def make(q):\n    o = {"connectionName": c}\n    if q:\n        o["query"] = q\n        return o\n    o["dbTable"] = t\n    return o\n${read("custom.jdbc", "make(x)")}`,
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectDiagnostics(text));
});

describe("values are tracked", () => {
  it("into each branch, against that branch's type", () =>
    expectDiagnostics(
      `if a:\n    kind, options = "s3", {"paths": [p], «"dynamodb.splits"»: 2}\nelse:\n    kind, options = "dynamodb", {${TABLE}, "dynamodb.splits": «0»}\ngc.create_dynamic_frame.from_options(kind, options)\n`,
      ["warning misplaced-option", "error invalid-value"],
    ));

  it("through sixty branches, and calls that double at each level", async () => {
    const branches = Array.from(
      { length: 60 },
      (_, n) => `if c${n}:\n    options["dynamodb.splits"] = ${n + 1}\n    kind = kind + "${n}"\n`,
    );
    await expectDiagnostics(`kind = "k"\noptions = {${TABLE}, ${TYPO}: 2}\n${branches.join("")}${CALL}`, [
      "warning unknown-option",
    ]);
    const doubling = Array.from(
      { length: 40 },
      (_, n) => `def f${n + 1}(o):\n    return [f${n}(o), f${n}(o), f${n}(o), f${n}(o)]\n`,
    );
    const text = `def f0(o):\n    return o\n${doubling.join("")}options = {}\nf40(options)\n${CALL}${markMissingOption(read("dynamodb", "{}"))}`;
    await expectDiagnostics(text, ["error missing-option"]);
  });
});

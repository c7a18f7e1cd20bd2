import assert from "node:assert/strict";
import { read, TABLE } from "../../support/calls";
import { CALL, indented, S3, TYPO } from "../../support/fixtures/data-flow";
import { expectDiagnostics, hover, labels } from "../../support/service";

describe("a key is checked, completed and explained where it is written:", () => {
  const patterns = {
    "a global read in a function": `def main():\n${indented(CALL)}options = {${TABLE}, ${TYPO}: 2}\n`,
    "an attribute of self": `class Job:\n    def __init__(self):\n        self.options = {${TABLE}, ${TYPO}: 2}\n    def run(self):\n${indented(read("dynamodb", "self.options"), 2)}`,
    "a base class": `class A:\n    def __init__(self):\n        self.o = {${TYPO}: 2}\nclass B(A):\n    def __init__(self):\n        super().__init__()\n        self.o["dynamodb.input.tableName"] = t\n${read("dynamodb", "B().o")}`,
    "a property": `class A:\n    @property\n    def o(self):\n        return {${TABLE}, ${TYPO}: 2}\n${read("dynamodb", "A().o")}`,
    "a function that returns it": `def make(table):\n    return {"dynamodb.input.tableName": table, ${TYPO}: 2}\n${read("dynamodb", 'make("t")')}`,
    "a function that adds to it": `def tune(o):\n    o[${TYPO}] = 2\noptions = {${TABLE}}\ntune(options)\n${CALL}`,
    "a wrapper": `def load(kind, options):\n    return gc.create_dynamic_frame.from_options(kind, options)\nload("dynamodb", options={${TABLE}, ${TYPO}: 2})\n`,
    "a wrapper with keywords": `def load(**more):\n    return gc.create_dynamic_frame.from_options("dynamodb", {${TABLE}, **more})\nload(**{${TYPO}: 2})\n`,
    "spread arguments": `given = {"connection_type": "dynamodb", "connection_options": {${TABLE}, ${TYPO}: 2}}\ngc.create_dynamic_frame.from_options(**given)\n`,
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
    "a helper that branches on an argument": `def load(kind, options):\n    if kind.lower() == "s3":\n        return gc.getSource("s3", **options)\n${indented(CALL)}load("S3", ${S3})\nload(Kind.FILES, ${S3})\n`,
    "a helper that returns by kind": `def make(kind):\n    if kind == "s3":\n        return ${S3}\n    return {${TABLE}}\n${read("dynamodb", 'make("ddb")')}`,
    "parameters that default to None": `def load(q=None, t=None):\n${indented(read("custom.jdbc", '{"connectionName": c, "dbTable": t, "query": q}'))}`,
    "a helper's argument that only some callers need": `def load(kind, o):\n    gc.create_dynamic_frame.from_options(kind, o, push_down_predicate="a=1")\nload("s3", ${S3})\nload("dynamodb", {${TABLE}})\n`,
    recursion: `def make(n):\n    return {**make(n - 1), **make(n - 2)}\n${read("dynamodb", "make(50)")}`,
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectDiagnostics(text));
});

describe("values are tracked", () => {
  it("to a constant, and to a default argument", () =>
    expectDiagnostics(
      `SHARE = «50»\ndef load(n=«0»):\n${indented(read("dynamodb", `{${TABLE}, "dynamodb.splits": n, "dynamodb.throughput.read.percent": SHARE}`))}load()\n`,
      ["error invalid-value", "error invalid-value"],
    ));
});

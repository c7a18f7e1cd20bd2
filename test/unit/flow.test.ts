import assert from "node:assert/strict";
import { lacking, read, SCAN_OPTIONS, TABLE, write } from "./support/calls";
import { expectFindings, hover, labels } from "./support/service";

const SLIP = '«"dynamodb.split"»';
const CALL = SCAN_OPTIONS;
const indented = (text: string, depth = 1) => text.replace(/^(?=.)/gm, "    ".repeat(depth));

describe("a key is checked, completed and explained where it is written:", () => {
  const ways = {
    "a constant key": `KEY = ${SLIP}\noptions = {${TABLE}, KEY: 2}\n${CALL}`,
    "dict()": `options = dict({${SLIP}: 2}, **{${TABLE}})\n${CALL}`,
    "a spread": `base = {${SLIP}: 2}\noptions = {**base, ${TABLE}}\n${CALL}`,
    "a merge": `options = {${TABLE}} | {${SLIP}: 2}\n${CALL}`,
    "a merge in place": `options = {${TABLE}}\noptions |= {${SLIP}: 2}\n${CALL}`,
    "a subscript": `options = {${TABLE}}\noptions[${SLIP}] = 2\n${CALL}`,
    update: `options = {${TABLE}}\noptions.update({${SLIP}: 2})\n${CALL}`,
    setdefault: `options = {${TABLE}}\noptions.setdefault(${SLIP}, 2)\n${CALL}`,
    "an alias": `options = {${TABLE}}\nsame = options\nsame[${SLIP}] = 2\n${CALL}`,
    "a copy": `base = {${SLIP}: 2}\noptions = base.copy()\noptions["dynamodb.input.tableName"] = t\n${CALL}`,
    "a conditional expression": `options = {${TABLE}, ${SLIP}: 2} if big else {${TABLE}}\n${CALL}`,
    "a branch": `options = {${TABLE}}\nif big:\n    options[${SLIP}] = 2\n${CALL}`,
    "a handler": `try:\n    options = load()\nexcept IOError:\n    options = {${TABLE}, ${SLIP}: 2}\n${CALL}`,
    "a nested dict": `config = {"source": {${TABLE}, ${SLIP}: 2}}\noptions = config["source"]\n${CALL}`,
    "a loop over dicts": `for options in [{${TABLE}}, {${TABLE}, ${SLIP}: 2}]:\n${indented(CALL)}`,
    "a global read in a function": `def main():\n${indented(CALL)}options = {${TABLE}, ${SLIP}: 2}\n`,
    "an attribute of self": `class Job:\n    def __init__(self):\n        self.options = {${TABLE}, ${SLIP}: 2}\n    def run(self):\n${indented(read("dynamodb", "self.options"), 2)}`,
    "a base class": `class A:\n    def __init__(self):\n        self.o = {${SLIP}: 2}\nclass B(A):\n    def __init__(self):\n        super().__init__()\n        self.o["dynamodb.input.tableName"] = t\n${read("dynamodb", "B().o")}`,
    "a property": `class A:\n    @property\n    def o(self):\n        return {${TABLE}, ${SLIP}: 2}\n${read("dynamodb", "A().o")}`,
    "a function that returns it": `def make(table):\n    return {"dynamodb.input.tableName": table, ${SLIP}: 2}\n${read("dynamodb", 'make("t")')}`,
    "a function that adds to it": `def tune(o):\n    o[${SLIP}] = 2\noptions = {${TABLE}}\ntune(options)\n${CALL}`,
    "a wrapper": `def load(kind, options):\n    return gc.create_dynamic_frame.from_options(kind, options)\nload("dynamodb", options={${TABLE}, ${SLIP}: 2})\n`,
    "a wrapper with keywords": `def load(**more):\n    return gc.create_dynamic_frame.from_options("dynamodb", {${TABLE}, **more})\nload(**{${SLIP}: 2})\n`,
    "spread arguments": `given = {"connection_type": "dynamodb", "connection_options": {${TABLE}, ${SLIP}: 2}}\ngc.create_dynamic_frame.from_options(**given)\n`,
    "an arm that a constant rules out": `DRY = True\noptions = {${TABLE}, ${SLIP}: 2}\nif not DRY:\n${indented(CALL)}`,
    "two calls, once": `options = {${TABLE}, ${SLIP}: 2}\n${CALL}${CALL}`,
  };
  for (const [name, text] of Object.entries(ways)) {
    it(name, async () => {
      await expectFindings(text, ["warning unknown-option"]);
      assert.ok((await labels(text.replace(SLIP, '"dynamodb.sp▮"'))).includes("dynamodb.splits"));
      assert.match((await hover(text.replace(SLIP, '"dynamodb.sp▮lits"'))) ?? "", /dynamodb\.splits/);
    });
  }
});

describe("nothing is reported for", () => {
  const BAD = `{${TABLE}, "dynamodb.splits": 0}`;
  const S3 = '{"paths": [p]}';
  const ANY = "gc.create_dynamic_frame.from_options(kind, options)\n";
  const scripts = {
    "a name that is reassigned": `options = ${BAD}\noptions = {${TABLE}}\n${CALL}options = ${BAD}\n`,
    "a shadowed name": `options = ${BAD}\ndef load(options):\n${indented(CALL)}[${CALL.trim()} for options in every]\n`,
    "a local of another function": `def a():\n    options = ${BAD}\ndef b():\n${indented(CALL)}`,
    "a value replaced before the call": `options = ${BAD}\noptions["dynamodb.splits"] = 4\n${CALL}`,
    "a value replaced in every arm": `options = ${BAD}\nif a:\n    options["dynamodb.splits"] = 4\nelse:\n    options.update({"dynamodb.splits": 8})\n${CALL}`,
    "a key that is popped or deleted": `options = {${TABLE}, "a": 1, "splits": 2}\noptions.pop("a")\ndel options["splits"]\n${CALL}`,
    "a change to a copy": `options = {${TABLE}}\nother = dict(options)\nother["splits"] = 2\n${CALL}`,
    "a key that some branch sets": `options = {}\nif a:\n    options["dynamodb.input.tableName"] = t\n${CALL}`,
    "a key set in a loop": `options = {}\nfor key, value in pairs:\n    options[key] = value\n${CALL}`,
    "a dict handed to unseen code": `options = {}\nfill(options)\n${CALL}`,
    "a dict inside one handed over": `options = {}\nfill({"inner": [options]})\n${CALL}`,
    "a global that a callback fills": `options = {}\ndef fill():\n    options["dynamodb.input.tableName"] = t\nregister(fill)\n${CALL}`,
    "a global that an uncalled function sets": `options = {}\ndef setup():\n    global options\n    options = load()\ndef main():\n${indented(CALL)}`,
    "a field that a subclass may fill": `class Base:\n    options = {}\n    def run(self):\n${indented(read("dynamodb", "self.options"), 2)}`,
    "a decorated function's result": `@inject\ndef make():\n    return {}\n${read("dynamodb", "make()")}`,
    "a dict for a source and a sink": `options = {${TABLE}, "dynamodb.output.tableName": u}\n${CALL}${write("dynamodb", "options")}`,
    "a type and options chosen together": `if a:\n    kind, options = "s3", ${S3}\nelif b:\n    kind = "dynamodb"\n    options = {${TABLE}}\nelse:\n    raise ValueError()\n${ANY}`,
    "the same, chosen by two tests": `kind = "s3" if a else "dynamodb"\noptions = ${S3} if a else {${TABLE}}\n${ANY}`,
    "options chosen by a test of the type": `kind = "s3" if a else "dynamodb"\noptions = {}\nif kind == "s3":\n    options["paths"] = [p]\nelse:\n    options["dynamodb.input.tableName"] = t\n${ANY}`,
    "a call under a second test of the same thing": `if args["k"] == "s3":\n    options = ${S3}\nelse:\n    options = {${TABLE}}\nif args["k"] != "s3":\n${indented(CALL)}`,
    "a helper that sorts its callers": `def load(kind, options):\n    if kind.lower() == "s3":\n        return gc.getSource("s3", **options)\n${indented(CALL)}load("S3", ${S3})\nload(Kind.FILES, ${S3})\n`,
    "a helper that returns by kind": `def make(kind):\n    if kind == "s3":\n        return ${S3}\n    return {${TABLE}}\n${read("dynamodb", 'make("ddb")')}`,
    "a lookup in a table of dicts": `ALL = {"files": ${S3}, "table": {${TABLE}}}\noptions = ALL[name]\n${CALL}`,
    "a string that a test turns into a list": `def load(p):\n    if isinstance(p, str):\n        p = [p]\n    gc.getSource("s3", paths=p).setFormat("json")\nload("s3://b/")\n`,
    "a placeholder that a branch replaces": `n = 0\nif a:\n    n = 4\nelif b:\n    n = 8\n${read("dynamodb", `{${TABLE}, "dynamodb.splits": n}`)}`,
    "a counter in a loop": `n = 0\nwhile more():\n    if n:\n${indented(read("dynamodb", `{${TABLE}, "dynamodb.splits": n}`), 2)}    n += 1\n`,
    "keys from different arms": `options = {"connectionName": c}\nif a:\n    options["dbTable"] = t\nif not a:\n    options["query"] = q\n${read("custom.jdbc", "options")}`,
    "keys on either side of a return": `def make(q):\n    o = {"connectionName": c}\n    if q:\n        o["query"] = q\n        return o\n    o["dbTable"] = t\n    return o\n${read("custom.jdbc", "make(x)")}`,
    "a function that is reached through a table": `options = {}\ndef fill():\n    options["dynamodb.input.tableName"] = t\n{"a": fill}[name]()\n${CALL}`,
    "a method that is passed around": `options = {}\nlist(map(options.update, parts))\n${CALL}`,
    "a name that a star import may replace": `options = {}\nfrom settings import *\n${CALL}`,
    "a field that setattr may replace": `class A:\n    def __init__(self, **given):\n        self.o = None\n        setattr(self, name, value)\n${read("dynamodb", "A().o")}`,
    "a key that the script reads itself": `options = {"path": p, "mode": "overwrite"}\nif options["mode"]:\n    purge()\n${write("s3", "options")}`,
    "parameters that default to None": `def load(q=None, t=None):\n${indented(read("custom.jdbc", '{"connectionName": c, "dbTable": t, "query": q}'))}`,
    "a helper's argument that only some callers need": `def load(kind, o):\n    gc.create_dynamic_frame.from_options(kind, o, push_down_predicate="a=1")\nload("s3", ${S3})\nload("dynamodb", {${TABLE}})\n`,
    "a login in the URL": read(
      "sqlserver",
      '{"url": "jdbc:sqlserver://h;integratedSecurity=true", "dbtable": t}',
    ),
    recursion: `def make(n):\n    return {**make(n - 1), **make(n - 2)}\n${read("dynamodb", "make(50)")}`,
    "a dict that holds itself": `options = {${TABLE}}\noptions["dynamodb.region"] = region(options)\nloop = {}\nloop["a"] = loop\nfill(loop)\n${CALL}`,
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectFindings(text));
});

describe("values are followed", () => {
  it("into each arm, against that arm's type", () =>
    expectFindings(
      `if a:\n    kind, options = "s3", {"paths": [p], «"dynamodb.splits"»: 2}\nelse:\n    kind, options = "dynamodb", {${TABLE}, "dynamodb.splits": «0»}\ngc.create_dynamic_frame.from_options(kind, options)\n`,
      ["warning misplaced-option", "error invalid-value"],
    ));

  it("to a constant, and to a default argument", () =>
    expectFindings(
      `SHARE = «50»\ndef load(n=«0»):\n${indented(read("dynamodb", `{${TABLE}, "dynamodb.splits": n, "dynamodb.throughput.read.percent": SHARE}`))}load()\n`,
      ["error invalid-value", "error invalid-value"],
    ));

  it("as far as the start of a string", async () => {
    const at = (url: string) => read("mysql", `{**login, "url": ${url}}`);
    await expectFindings(at('«f"mysql://{host}/shop"»'), ["warning invalid-value"]);
    await expectFindings(at('«"mysql://" + host»'), ["warning invalid-value"]);
    for (const url of [
      'f"jdbc:{vendor}://{host}"',
      'f"{base}/shop"',
      '"jd" + rest',
      '"%s/shop" % base',
      '"{}/shop".format(base)',
    ]) {
      await expectFindings(at(url));
    }
  });

  it("so a key that is popped is missing, though the dict was printed", () =>
    expectFindings(
      `options = «{»${TABLE}}\nprint(options)\nlog.info(f"{options}")\noptions.pop("dynamodb.input.tableName")\n${CALL}`,
      ["error missing-option"],
    ));

  it("through sixty branches, and calls that double at each level", async () => {
    const branches = Array.from(
      { length: 60 },
      (_, n) => `if c${n}:\n    options["dynamodb.splits"] = ${n + 1}\n    kind = kind + "${n}"\n`,
    );
    await expectFindings(`kind = "k"\noptions = {${TABLE}, ${SLIP}: 2}\n${branches.join("")}${CALL}`, [
      "warning unknown-option",
    ]);
    const doubling = Array.from(
      { length: 40 },
      (_, n) => `def f${n + 1}(o):\n    return [f${n}(o), f${n}(o), f${n}(o), f${n}(o)]\n`,
    );
    const text = `def f0(o):\n    return o\n${doubling.join("")}options = {}\nf40(options)\n${CALL}${lacking(read("dynamodb", "{}"))}`;
    await expectFindings(text, ["error missing-option"]);
  });
});

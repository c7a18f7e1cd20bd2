import assert from "node:assert/strict";
import type { Document } from "../../server/src/ide/api";
import { joinCells } from "../../server/src/ide/notebook";
import { service } from "./support/service";

const PYTHON = "from awsglue.context import GlueContext\n";
const SCALA = "import com.amazonaws.services.glue.GlueContext\n";

/** `▮` marks the start of the statement with the error. Valid code has no mark. */
function itLocates(cases: readonly string[], documentOf: (code: string) => Document): void {
  for (const marked of cases) {
    it(`${marked.includes("▮") ? "locates" : "accepts"} ${JSON.stringify(marked)}`, async () => {
      const document = documentOf(marked.replace("▮", ""));
      assert.ok(service.isGlue(document));
      await service.check(document, {});
      assert.equal((await service.firstSyntaxError(document)) ?? -1, documentOf(marked).text.indexOf("▮"));
    });
  }
}

describe("syntax errors in Python", () => {
  itLocates(
    [
      "a = 1\n▮b = f(1,\nc = 2\n",
      '▮a = {"x": 1\n  "y": 2}\n',
      '▮a = "open\n',
      '▮a = """open\n',
      "▮a = f(1))\n",
      "▮a =\n",
      "▮def f()\n  pass\n",
      "▮if a = 1:\n  pass\n",
      "a = 1\n  ▮b = 2\n",
      "▮if a:\nb = 2\n",
      "▮for a in b:\n",
      "if a:\n    b = 1\n  ▮c = 2\n",
      "a = 1\n▮else:\n  pass\n",
      "▮try:\n  pass\na = 1\n",
      "▮@decorator\n",
      "▮<<<<<<< HEAD\na = 1\n",
      "a = 1\r▮b = (\r",
      "if a: # comment\r  b = 1\relse: c = 2\r",
      "try: a()\nexcept* E: pass\nelse: pass\nfinally: pass\n",
      "match a:\n  case {'b': c} if c: pass\n  case _:\n    pass\n",
      'case["a"] = {"b": 1}\nmatch = a[1:]\nelse_ = 1\n',
      "@a\n@b()\nasync def f[T](x: T, /):\n  async for a in b: pass\n  else: pass\n",
      "type Pair[T] = tuple[T, T]\n",
      'a = f"{b["c"]} {b["#"]} {"(".join(b)}"\n',
      'a = f"{\n  b\n}"\n',
      "with (\n  a as b,\n  c as d,\n):\n\tpass\n",
      "a = 1 + \\\n      2\n",
      'print "Python 2"\n',
      "a = ${placeholder}\n",
    ],
    (code) => ({ uri: "file:///job.py", text: PYTHON + code }),
  );
});

describe("syntax errors in Scala", () => {
  itLocates(
    [
      "object A {\n  ▮val a = f(1,\n  val b = 2\n}\n",
      'object A {\n  ▮val a = "open\n}\n',
      'object A {\n  ▮val a = Map("a" -> 1\n    "b" -> 2)\n}\n',
      "object A {\n  ▮val = 1\n}\n",
      "object A {\n  def f(): Unit = {\n    ▮g(1))\n  }\n}\n",
      "object A ▮{\n  def f(): Unit = {\n    g()\n}\n",
      "object A ▮{\n  def f(): Unit = {\n    g()\n}",
      "object A {\n}\n▮}\n",
      "object A {\n}\n▮/* open\n",
      "object A {\n  val a = <b>it's {c}</b>\n}\n",
      "object A {\r  // comment\r  val a = f(1,\r    2,\r  )\r}",
      "trait A { self: B =>\n  type C = { def d: Int }\n  def f[T <: B](a: T*)(implicit b: B): Unit\n}\n",
      "object A {\n  for {\n    a <- b\n    if a > 1\n    c = a\n  } yield c\n  a match { case B(c @ _*) => }\n}\n",
    ],
    (code) => ({ uri: "file:///Job.scala", text: SCALA + code }),
  );
});

describe("syntax errors in a notebook", () => {
  itLocates(
    [
      "%glue_version 5.0\n▮a = (\n",
      "▮if a:\nb = 1\n",
      "if a:\n  !ls\nelse:\n  %pwd\n",
      "files = !ls -l\nhome = %env HOME\n",
      "pip install boto3\n",
      "  a = 1\n  b = 2\n",
      "%%sql\nselect * from (\n",
      "glue.write?\n",
    ],
    (code) =>
      joinCells(
        "file:///job.ipynb",
        [PYTHON, code, "a = 1"].map((text) => ({ languageId: "python", text })),
      ).document,
  );
});

import assert from "node:assert/strict";
import { CONNECTION_TYPE } from "../../scripts/codegen/grammars/python";
import { EMBEDDED_SQL } from "../../scripts/codegen/grammars/sql";
import { applyEdits } from "../../server/src/base/span";
import { ignoreEdit } from "../../server/src/ide/diagnostics/suppressions";
import { callSnippet } from "../../server/src/ide/panel/call-snippet";
import { scalaSnippets } from "../../server/src/ide/snippets/scala";
import type { Template } from "../../server/src/ide/snippets/template";
import { accept, assertParses, check, fixed, JSON_TABLE, scala, scan, source, TABLE } from "./support/scala";
import { loadTokenizers } from "./support/tokenizer";

const OPEN = 'glueContext.getSourceWithFormat("s3", JsonOptions(';

describe("completion in half-typed Scala", () => {
  const cases: [typed: string, label: string, result: string][] = [
    ['Map("pa▮', "paths", 'Map("paths" -> ▮'],
    ['Map("▮")))', "paths", 'Map("paths" -> ▮)))'],
    ['Map("▮")))', "recurse", 'Map("recurse" -> "▮")))'],
    ["Map(▮)))", "recurse", 'Map("recurse" -> ▮)))'],
    ['Map("pa▮, "recurse" -> true)))', "paths", 'Map("paths" -> ▮, "recurse" -> true)))'],
    ['Map(\n  "recurse" -> true\n  "▮"\n)))', "paths", 'Map(\n  "recurse" -> true,\n  "paths" -> ▮\n)))'],
    ['Map(("gr▮", "x"))))', "groupFiles", 'Map(("groupFiles▮", "x"))))'],
    ['Map("groupFiles" -> "▮', "inPartition", 'Map("groupFiles" -> "inPartition▮'],
    ['"""{"pa▮', "paths", '"""{"paths": ▮'],
    ['"""{"▮"}))', "recurse", '"""{"recurse": "▮"}))'],
    ['"""{"▮}))', "recurse", '"""{"recurse": "▮}))'],
    ['"""{"▮"}"))', "recurse", '"""{"recurse": "▮"}"))'],
    ['"""{\n  "▮\n}))', "recurse", '"""{\n  "recurse": "▮\n}))'],
    ['"""{▮}"""))', "paths", '"""{"paths": ▮}"""))'],
    ['"""{"▮"""))', "recurse", '"""{"recurse": "▮"""))'],
    ['"""{"pa▮, "recurse": true}"""))', "paths", '"""{"paths": ▮, "recurse": true}"""))'],
    ['"""{"recurse": ▮}"""))', "true", '"""{"recurse": true▮}"""))'],
    [String.raw`"{\"pa▮"))`, "paths", String.raw`"{\"paths\": ▮"))`],
    [String.raw`"{\"rec▮\"}"))`, "recurse", String.raw`"{\"recurse\": \"▮\"}"))`],
    [
      's"""{\n  |"paths": $p\n  |"▮\n  |}""".stripMargin))',
      "recurse",
      's"""{\n  |"paths": $p,\n  |"recurse": "▮\n  |}""".stripMargin))',
    ],
    ["Map()), for▮)", "formatOptions", "Map()), formatOptions = ▮)"],
    ['Map()), format = "▮', "csv", 'Map()), format = "csv▮'],
    ["Map())).getDy▮", "getDynamicFrame", "Map())).getDynamicFrame▮"],
  ];
  const inMain = (code: string) =>
    `object A {\n  def main(a: Array[String]): Unit = {\n    ${code}\n    Job.commit()\n  }\n}\n`;
  for (const [typed, label, result] of cases) {
    it(`writes ${label} into ${JSON.stringify(typed)}`, async () => {
      assert.equal(await accept(inMain(OPEN + typed), label), inMain(OPEN + result));
    });
  }

  it("offers types, Spark's options, job arguments and far maps", async () => {
    assert.match(await accept('new GlueContext(sc).getSink("dyn▮', "dynamodb"), /"dynamodb▮$/);
    assert.match(
      await accept('JsonOptions(o)\nspark.read.format("jdbc").option("▮', "dbtable"),
      /"dbtable", "▮$/,
    );
    assert.match(
      await accept(
        'JsonOptions(o)\nval args = GlueArgParser.getResolvedOptions(a, Array("lake"))\ns"${args("▮")}"',
        "lake",
      ),
      /args\("lake▮"\)\}"$/,
    );
    assert.match(
      await accept(
        'JsonOptions(o)\nval args = GlueArgParser.getResolvedOptions(a, Array("lake"))\nf(s"${args("▮)}")',
        "lake",
      ),
      /args\("lake▮\)\}"\)$/,
    );
    assert.match(
      await accept(`val o = Map("▮")\n${scan("o")}`, "dynamodb.splits"),
      /^val o = Map\("dynamodb.splits" -> "▮"\)/,
    );
  });
});

describe("a fix in Scala", () => {
  const margins = (...lines: string[]) =>
    `"""{\n${lines.map((line) => `  |  ${line}`).join(",\n")}\n  |}""".stripMargin`;
  const files = (options: string, rest = "") =>
    source("s3", options).replace(/\)\n$/, `, format = "csv"${rest})\n`);
  const cases: Record<string, [string, string]> = {
    "keeps escapes": [
      files(String.raw`"{\"paths\": \"s3://b/\"}"`),
      files(String.raw`"{\"paths\": [\"s3://b/\"]}"`),
    ],
    "keeps an interpolation": [
      files('s"""{"paths": "s3://$b/"}"""'),
      files('s"""{"paths": ["s3://$b/"]}"""'),
    ],
    "keeps margins": [
      scan(margins('"dynamodb.splits": 8')),
      scan(margins('"dynamodb.splits": 8', JSON_TABLE.replace('"t"', '"orders"'))),
    ],
    "writes an empty JsonOptions anew": [
      scan("x").replace("(x)", ".empty"),
      scan(`Map(${TABLE.replace('"t"', '"orders"')})`),
    ],
    "moves an entry from JSON to a map": [
      files(
        margins('"separator": ";"', '"paths": ["p"]'),
        ', formatOptions = JsonOptions(Map("withHeader" -> true))',
      ),
      files(
        margins('"paths": ["p"]'),
        ', formatOptions = JsonOptions(Map("withHeader" -> true, "separator" -> ";"))',
      ),
    ],
    "moves the last argument into new options": [
      files('Map("paths" -> p)', ",\n  withHeader = true"),
      files('Map("paths" -> p)', ',\n  formatOptions = JsonOptions(Map("withHeader" -> true))'),
    ],
    "adds an import": [
      `import com.amazonaws.services.glue.GlueContext\n${scan("o")}`,
      `import com.amazonaws.services.glue.GlueContext\nimport com.amazonaws.services.glue.util.JsonOptions\n${scan("o")}`,
    ],
  };
  for (const [name, [before, after]] of Object.entries(cases))
    it(name, async () => assert.equal(await fixed(before), after));

  it("commits at the end of main", async () => {
    const job = (end: string) =>
      `object A {\n  def main(a: Array[String]): Unit = {\n    val gc = new GlueContext(sc)\n    Job.init(n, gc)\n    gc.getCatalogSource("d", "t", "", "read").getDynamicFrame()${end}\n  }\n}\n`;
    assert.equal(await fixed(job("")), job("\n    Job.commit()"));
  });
});

describe("ignoring a finding in Scala", () => {
  const json = `"""{\n${JSON_TABLE},\n"dynamodb.split": 8\n}"""`;
  const call = `glueContext.getSource(\n"dynamodb",\nJsonOptions(${json})\n)\n`;

  it("puts the comment outside the JSON", async () => {
    const [finding] = await check(call);
    assert.ok(finding);
    const edit = ignoreEdit(
      { sources: [], statements: [], comments: [] },
      call,
      finding.rule,
      finding.span,
      "//",
    );
    assert.deepEqual(await check(applyEdits(call, [edit])), []);
  });

  it("covers the whole next statement, also in a function literal", async () => {
    const job = (comment: string) => `object A extends App {\nrun { batch =>\n${comment}\n${call}}\n}\n`;
    assert.equal((await check(job(""))).length, 1);
    assert.deepEqual(await check(job("// glue-lens: ignore")), []);
  });
});

describe("Scala's snippets", () => {
  const expand = (body: Template) =>
    body.map((part) => (typeof part === "string" ? part : part.placeholder)).join("");
  const snippets = scalaSnippets();
  const batch = expand(snippets.find(({ prefix }) => prefix === "glue-job-batch")?.body ?? []);

  it("all parse, and draw no finding in a job", async () => {
    assert.ok(snippets.length > 40 && batch.includes("Job.commit()"));
    for (const { body, isFileTemplate } of snippets) {
      const text = isFileTemplate
        ? expand(body)
        : batch.replace("Job.commit()", () => `{\n${expand(body)}\n}\nJob.commit()`);
      await assertParses(text);
      const found = (await check(text)).filter(
        ({ rule, severity }) => rule !== "deprecated" || severity !== "info",
      );
      assert.deepEqual(
        found.map(({ message }) => message),
        [],
        text,
      );
    }
  });

  it("are what the panel inserts, with the file's own context", () => {
    const snippet = callSnippet(
      "Connectors/dynamodb",
      "source",
      scala("  lazy val gc: GlueContext = new GlueContext(sc)"),
    );
    assert.match(snippet ?? "", /^val frame = gc\.getSource\(/);
  });
});

describe("highlighting in Scala", () => {
  const cases: [scope: string, marked: string][] = [
    [
      CONNECTION_TYPE,
      'gc.getSource("«s3»", o); f(connectionType = "«kafka»", a = "s3", connectionType = "s4")',
    ],
    [EMBEDDED_SQL, 'Map("query" -> "«SELECT a FROM b»", "other" -> "SELECT a", "query" -> "select a file")'],
    [EMBEDDED_SQL, 'r.option("query", s"«SELECT a FROM »$table« WHERE b»").load()'],
    [EMBEDDED_SQL, 'Map("query" -> """\n«  SELECT a»\n«  FROM b»""", "a" -> 1)'],
    [EMBEDDED_SQL, 'JsonOptions("""{"query": "«SELECT a FROM b»", "user": "x"}""")'],
    [EMBEDDED_SQL, String.raw`JsonOptions("{\"query\": \"«SELECT a»\", \"user\": \"x\"}")`],
  ];
  for (const [scope, marked] of cases) {
    it(`colours ${JSON.stringify(marked)}, and leaves what follows alone`, async () => {
      const { plain, injected } = await loadTokenizers("scala");
      const text = `${marked.replace(/[«»]/g, "")}\nval next = 1`;
      const optionGroups = injected(text);
      const shown = text.replace(/./g, (character, index) =>
        optionGroups[index]?.includes(scope) ? `«${character}»` : character,
      );
      assert.equal(shown.replaceAll("»«", ""), `${marked}\nval next = 1`);
      assert.deepEqual(optionGroups.slice(-14), plain(text).slice(-14));
    });
  }
});

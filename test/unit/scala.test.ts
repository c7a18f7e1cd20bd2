import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { LimitError } from "../../server/src/base/limits";
import { createService } from "../../server/src/ide";
import { joinCells } from "../../server/src/ide/notebook";
import { check, expectFindings, JSON_TABLE, scala, scan, source, TABLE } from "./support/scala";
import { readWasm, service, unmarked } from "./support/service";

const SLIP = '«"dynamodb.split"» -> "8"';
const OPTIONS = `Map(${TABLE}, ${SLIP})`;
const SCAN = scan("options");

describe("Scala's options are followed through", () => {
  const cases: Record<string, string> = {
    "a typed val": `val options: Map[String, Any] = ${OPTIONS}\n${SCAN}`,
    "++ on the next line": `val options = Map(${TABLE}) ++\n  Map[String, String](${SLIP})\n${SCAN}`,
    "+ and updated": `val options = (Map.empty[String, String] + (${SLIP})).updated("dynamodb.input.tableName", "t")\n${SCAN}`,
    "+= on a var, which leaves its source alone": `val base = Map(${TABLE})\nvar options = base\nif (big) { options += ${SLIP} }\n${SCAN}${scan("base")}`,
    "a mutable map": `val options = mutable.Map[String, String]()\noptions("dynamodb.input.tableName") = "t"\noptions += (${SLIP})\n${scan("options.toMap")}`,
    "a def below its use": `${scan('options("t")')}def options(table: String) = {\n  val more = Map(${SLIP})\n  more + ("dynamodb.input.tableName" -> table)\n}\n`,
    "a lazy val below main": `object A {\n  def main(a: Array[String]) {\n${SCAN}  }\n  lazy val options = ${OPTIONS}\n}\n`,
    "another object": `object A extends App {\n${scan("Conf.options")}}\nobject Conf {\n  private val n = 1\n  def options = ${OPTIONS}\n}\n`,
    "a class": `class Reader(options: Map[String, String]) {\n  def read() = ${SCAN}}\nnew Reader(${OPTIONS}).read()\n`,
    "a match": `val options = kind match {\n  case "a" | "b" => ${OPTIONS}\n  case _ => Map(${TABLE})\n}\n${SCAN}`,
    "an if on several lines": `val options =\n  if (big)\n    ${OPTIONS}\n  else\n    Map(${TABLE})\n${SCAN}`,
    "a for": `for {\n  options <- Seq(${OPTIONS})\n  if ready\n} {\n${SCAN}}\n`,
    foreach: `List(${OPTIONS}).foreach { options =>\n${SCAN}}\n`,
    "a block and new": `glueContext.getSource("dynamodb", { new JsonOptions("""{${JSON_TABLE}, «"dynamodb.split"»: 8}""") })\nJsonOptions("")`,
    "a val of JSON": `val options = """{${JSON_TABLE}, «"dynamodb.split"»: 8}"""\n${SCAN}`,
    "joined strings": scan(
      String.raw`"{\"dynamodb.input.tableName\": \"" + t + "\", «\"dynamodb.split\"»: " + n + "}"`,
    ),
    interpolations: scan('s"""{"dynamodb.input.tableName": "${args("t")}", «"dynamodb.split"»: $n}"""'),
    "an interpolation of several lines": `val t = s"${"${kind match {"}\n  case _ => "t"\n}}"\n${scan(OPTIONS)}`,
    "an inner scope that hides a name": `val options = ${OPTIONS}\nif (x) { val options = Map("a" -> 1) }\n${SCAN}`,
    "code that does not parse around it": `object A {\n  val x = f(1,\n  val y = ) ]\n  def g(a: = {\n    ${scan(OPTIONS)}  }\n}\n`,
  };
  for (const [name, marked] of Object.entries(cases))
    it(name, () => expectFindings(marked, "unknown-option"));
});

describe("nothing is said in Scala about", () => {
  const ARGS =
    'val args = GlueArgParser.getResolvedOptions(a, Array("JOB_RUN_ID", "a-b")); JsonOptions("")\n';
  const FRAME = 'val frame = glueContext.getCatalogSource("d", "t").getDynamicFrame\n';
  const cases: Record<string, string> = {
    "a map with an unknown part":
      scan('Map("dynamodb.splits" -> "8") ++ more') +
      scan("Map(pair)") +
      scan("Map(pairs: _*)") +
      scan('Seq("a" -> 1).toMap'),
    "a member that may be overridden": `trait Base {\n  def options: Map[String, String] = Map()\n  def run() = ${SCAN}}\n`,
    "an overloaded def": `def options(a: Int) = Map(${TABLE})\ndef options(a: String) = Map("x" -> a)\n${scan("options(1)")}`,
    "a name before an unnamed argument": 'glueContext.getCatalogSource(database = "d", "t")',
    "calls whose names are unknown": 'glueContext.purgeS3Path(s3_path = "s3://b/", opts = o)',
    "a lazy sink":
      'lazy val sink = glueContext.getSink("s3", JsonOptions(Map("path" -> p)))\nsink.setFormat("json", JsonOptions.empty)\nsink.writeDynamicFrame(f)',
    "arguments that are guarded": `${ARGS}args("a-b"); args("a_b"); Try(args("x")); args.get("x"); args.getOrElse("x", "")\nif (args.contains("x")) args("x")`,
    "a method that an implicit class may add": `import my.Syntax._\n${FRAME}frame.where("x"); frame.toDF.dropNulls()`,
    "a Job of the same package":
      "package shop\nimport com.amazonaws.services.glue.GlueContext\nobject A { Job.comit() }",
    "another library's getSource": 'event.getSource("a", "b"); JsonOptions("")',
    "JSON that Glue is not given": `val text = """{"a": }"""\n${scan('text.replace("}", "1}")')}`,
    "entries that are interpolated":
      scan('s"""{$first "dynamodb.splits": $n $more}"""') + scan('s"""{$key: 1, $rest}"""'),
    "a template's blanks": scan('"""{"dynamodb.input.tableName": ${table}, "dynamodb.splits": {{n}}}"""'),
    "comments and characters": `/* /* " */ ${scan("Map()")} */ val quote = '"' // ${scan("Map()")}`,
  };
  for (const [name, text] of Object.entries(cases)) it(name, () => expectFindings(text));
});

describe("JSON that can't parse is reported at", () => {
  const cases: Record<string, string> = {
    "a missing comma": `{${JSON_TABLE} «"»dynamodb.splits": 8}`,
    "a last comma": `{${JSON_TABLE}«,» }`,
    "a stray brace": `{${JSON_TABLE}}«}»`,
    "an open brace": `«{»${JSON_TABLE} `,
    "single quotes": "{«'»a': 1}",
    "bare text": '{"dynamodb.input.tableName": «orders»}',
    "an arrow": '{"dynamodb.input.tableName" «-»> "t"}',
    "a line break in text": '{"dynamodb.input.tableName": «"»a\nb"}',
    "a margin that is not stripped": `{\n  «|»${JSON_TABLE}}`,
    "a fault beside an interpolation": '{"dynamodb.input.tableName": "$t", "dynamodb.splits" «8»}',
  };
  for (const [name, json] of Object.entries(cases))
    it(name, () => expectFindings(scan(`s"""${json}"""`), "invalid-json"));
});

describe("Scala's library", () => {
  it("checks formats wherever they are set", async () => {
    const slip = '"""{«"withHeaders"»: true}"""';
    const files = 'glueContext.getSource("s3", JsonOptions(Map("paths" -> Seq(p))))';
    await expectFindings(
      `${files}.withFormat("csv", JsonOptions(${slip})).getDynamicFrame()`,
      "unknown-option",
    );
    await expectFindings(`${files}.setFormat("csv", ${slip})`, "unknown-option");
    await expectFindings(
      `glueContext.getCatalogSource("d", "t").getDynamicFrame().unbox("a", "csv", ${slip})`,
      "unknown-option",
    );
  });

  it("checks the calls that go by position", async () => {
    await expectFindings(
      'glueContext.purgeS3Path(p, JsonOptions(Map(«"retentionPeriods"» -> 1)))',
      "unknown-option",
    );
    await expectFindings(
      'glueContext.forEachBatch(f, (d: DataFrame, n: Long) => {}, JsonOptions(Map("windowSize" -> «"60"», "checkpointLocation" -> c)))',
      "invalid-value",
    );
    await expectFindings(
      'import glue.spark.dynamodb.DynamoDBExport\nDynamoDBExport.fullExport(spark, Map«(»"dynamodb.tableArn" -> a))',
      "missing-option",
    );
  });

  it("knows frames, members and imports", async () => {
    const read = 'glueContext.getCatalogSource("d", "t")';
    await expectFindings(
      `glueContext.getCatalogSink("d", "t").writeDynamicFrame(«${read}.getDataFrame»)`,
      "wrong-frame-type",
    );
    await expectFindings(`${read}.«getDynamicframe»()`, "unknown-member");
    await expectFindings(
      `import com.amazonaws.services.glue.GlueContext\n${source("s3", "o").replace("JsonOptions", "«$&»")}`,
      "missing-import",
    );
  });

  it("finds the example's five mistakes", async () => {
    const found = await check(
      readFileSync(path.join(__dirname, "../../examples/JobWithMistakes.scala"), "utf8"),
    );
    assert.deepEqual(
      found.map(({ rule }) => rule),
      ["unknown-keyword", "unknown-option", "invalid-json", "invalid-value", "unknown-option"],
    );
  });
});

describe("a Scala document", () => {
  const text = scan(`Map(${TABLE}, "dynamodb.split" -> 8)`);

  it("is told by its name, whatever its language id", async () => {
    assert.equal((await service.check({ ...scala(text), languageId: "plaintext" }, {})).length, 1);
  });

  it("loads its own grammar and no other, and only when it has something of Glue", async () => {
    const loaded: string[] = [];
    const fresh = createService({
      readWasm: (name) => (loaded.push(name), readWasm(name)),
      log: assert.fail,
    });
    await fresh.check(scala("object A { event.getSource() }"), {});
    assert.equal(loaded.length, 0);
    await fresh.check(scala(text), {});
    assert.deepEqual(
      loaded.filter((name) => name.startsWith("tree-sitter")),
      ["tree-sitter-scala.wasm"],
    );
  });

  it("may be a notebook, whose cells are one script", async () => {
    const cells = ["%glue_version 4.0", `val options = ${unmarked(OPTIONS)}`, SCAN];
    const { document } = joinCells(
      "file:///a.ipynb",
      cells.map((cell) => ({ text: cell, languageId: "scala" })),
    );
    assert.deepEqual(
      (await service.check(document, {})).map(({ rule }) => rule),
      ["unknown-option"],
    );
  });

  it("is refused past the nesting limit", async () => {
    for (const opener of ["(", "{", 's"${'])
      await assert.rejects(check(text + opener.repeat(20_000)), LimitError);
  });

  it("is still checked beside long chains and deep nesting", async () => {
    const rough = [
      `val a = b${" + c".repeat(5000)}`,
      `b${".c()".repeat(5000)}`,
      `if (a) b${" else if (a) b".repeat(700)}`,
      `${"f { if (a) ".repeat(190)}b${"}".repeat(190)}`,
      `JsonOptions("""{"a": ${"[".repeat(20_000)}""")`,
    ];
    for (const code of rough) assert.equal((await check(`${code}\n${text}`)).length, 1);
  });
});

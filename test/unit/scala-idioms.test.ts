/** Working Scala that is easy to misread. */
import assert from "node:assert/strict";
import { applyEdits } from "../../server/src/base/span";
import { check, expectFindings, fixed, scala, scan, source, TABLE } from "./support/scala";
import { service } from "./support/service";

const SCAN = scan("options");
const PATHS = source("s3", 'Map("paths" -> paths)');
const request = (names: string) =>
  `JsonOptions(""); val args = GlueArgParser.getResolvedOptions(a, ${names}.toArray)\n`;

describe("Scala's idioms draw no finding:", () => {
  const SINK = 'val sink = glueContext getSink ("s3", JsonOptions(Map("path" -> p)))\n';
  const cases: Record<string, string> = {
    "an infix call with two arguments": `${SINK}sink setFormat ("json", JsonOptions.empty)\nsink writeDynamicFrame f`,
    "an infix call with a name": `${SINK}sink setFormat (format = "json")\nsink.writeDynamicFrame(f)`,
    "a chain of +=": `val options = mutable.Map[String, String]()\noptions += "dynamodb.splits" -> "2" += ${TABLE}\n${SCAN}`,
    "a mutable map in a var": `var options = mutable.Map[String, String]()\ndef fill(options: mutable.Map[String, String]) { options += (${TABLE}) }\nfill(options)\n${SCAN}`,
    "an implicit conversion of a frame": `implicit def lift(d: DataFrame): DynamicFrame = DynamicFrame(d, glueContext)\nglueContext.getCatalogSink("d", "t").writeDynamicFrame(glueContext.getCatalogSource("d", "t").getDynamicFrame().toDF())`,
    "::=": `var paths = List[String]()\npaths ::= "s3://b/"\n${PATHS}`,
    "+= on a set": `var paths = Set[String]()\npaths += "s3://b/"\n${PATHS}`,
    "+ on a set": `val paths = Set("s3://a/") + "s3://b/" + "s3://c/"\n${PATHS}`,
    "+ after toSet": `val all = found.toSet\nval paths = all + "s3://b/"\n${PATHS}`,
    "append with two names": `val names = ArrayBuffer("a")\nnames.append("b", "c")\n${request("names")}args("c")`,
    "+=:": `val names = ArrayBuffer("a")\n"b" +=: names\n${request("names")}args("b")`,
    "an overridden member": `class A { def options = Map[String, String](); def run() = ${SCAN}}\nclass B extends A { override def options = Map(${TABLE}) }`,
    "a second constructor": `class A(val kind: String, n: String) { def this(n: String) = this("s3", n) }\nglueContext.getSource(new A("orders").kind, JsonOptions(o))`,
    "a by-name argument that may fail": `${request('Seq("a")')}def or(v: => String) = try v catch { case _: Exception => "" }\nor(args("b")); allCatch.opt(args("c"))`,
    "a by-name body between init and commit": `import com.amazonaws.services.glue.util._\ndef job[T](name: String)(body: => T) = { Job.init(name, glueContext); body; Job.commit() }\njob("a") { glueContext.getCatalogSource("d", "t", "", "read").getDynamicFrame() }`,
    "a def that takes the name of a notebook's val": `val options = Map("a" -> 1)\ndef options = Map(${TABLE})\n${SCAN}`,
    "a character that closes a quote": scan(
      String.raw`"{\"dynamodb.input.tableName\": \"" + t + '"' + ", \"dynamodb.splits\": 2}"`,
    ),
    "a Unicode escape between triple quotes": scan(
      String.raw`"""{\u0022dynamodb.input.tableName\u0022: "t"}"""`,
    ),
  };
  for (const [name, text] of Object.entries(cases)) it(name, () => expectFindings(text));
});

describe("Scala", () => {
  it("is checked in a by-name argument, whether or not it runs", async () => {
    const slip = scan(`Map(${TABLE}, «"dynamodb.split"» -> 8)`);
    for (const body of ["step", "()"])
      await expectFindings(`def timed(step: => Any) = ${body}\ntimed { ${slip} }`, "unknown-option");
  });

  it("names a control character in JSON", async () => {
    const [finding] = await check(scan(String.raw`s"""{"dynamodb.input.tableName": "\u0001"}"""`));
    assert.match(finding?.message ?? "", /control character/);
  });

  it("is checked beside statements of many lines", async () => {
    const rough = [
      `val a = "a" +\n${'"b" +\n'.repeat(20_000)}"c"`,
      `if (a) b\n${"else if (a) b\n".repeat(5000)}`,
      `f(\n${"  a\n".repeat(20_000)}`,
    ];
    for (const code of rough) assert.equal((await check(`${code}\n${scan("Map()")}`)).length, 1);
  });
});

describe("a fix in a Scala map of strings", () => {
  const files = (options: string, formatOptions: string) =>
    source("s3", options).replace(
      /\)\n$/,
      `, format = "csv", formatOptions = JsonOptions(${formatOptions}))\n`,
    );

  it("writes no list", async () => {
    const text = `val options: Map[String, String] = Map("paths" -> "s3://b/")\n${files("options", "o")}`;
    assert.equal((await check(text)).length, 1);
    assert.equal(applyEdits(text, await service.fixAll(scala(text), {})), text);
  });

  it("puts a boolean in quotes", async () => {
    assert.equal(
      await fixed(files('Map("paths" -> p, "withHeader" -> true)', "Map[String, String]()")),
      files('Map("paths" -> p)', 'Map[String, String]("withHeader" -> "true")'),
    );
  });
});

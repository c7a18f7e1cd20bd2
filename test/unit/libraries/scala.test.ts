import assert from "node:assert/strict";
import { request, SCAN } from "../support/fixtures/scala-idioms";
import { trace } from "../support/interpreter";
import { expectDiagnostics, source, TABLE } from "../support/scala";

const PATHS = source("s3", 'Map("paths" -> paths)');

describe("Scala's idioms produce no diagnostic:", () => {
  const cases: Record<string, string> = {
    "a chain of +=": `val options = mutable.Map[String, String]()\noptions += "dynamodb.splits" -> "2" += ${TABLE}\n${SCAN}`,
    "a mutable map in a var": `var options = mutable.Map[String, String]()\ndef fill(options: mutable.Map[String, String]) { options += (${TABLE}) }\nfill(options)\n${SCAN}`,
    "::=": `var paths = List[String]()\npaths ::= "s3://b/"\n${PATHS}`,
    "+= on a set": `var paths = Set[String]()\npaths += "s3://b/"\n${PATHS}`,
    "+ on a set": `val paths = Set("s3://a/") + "s3://b/" + "s3://c/"\n${PATHS}`,
    "+ after toSet": `val all = found.toSet\nval paths = all + "s3://b/"\n${PATHS}`,
    "append with two names": `val names = ArrayBuffer("a")\nnames.append("b", "c")\n${request("names")}args("c")`,
    "+=:": `val names = ArrayBuffer("a")\n"b" +=: names\n${request("names")}args("b")`,
  };
  for (const [name, text] of Object.entries(cases)) it(name, () => expectDiagnostics(text));
});

describe("Scala's built-ins", () => {
  const typeOf = async (code: string) => {
    const { calls } = await trace(
      `val table = Map("a" -> "s3")\n${source("TYPE", "o").replace('"TYPE"', code)}`,
      "file:///Job.scala",
    );
    const type = calls[0]?.arguments.get("connectionType")?.value;
    return type?.kind === "string" ? type.text : type?.kind;
  };

  for (const [code, expected] of [
    ['"S3".toLowerCase()', "s3"],
    ['"S3".toLowerCase', "s3"],
    ['table("a").toUpperCase.trim', "S3"],
    ['table.getOrElse("b", "mysql")', "mysql"],
    ['" s3".strip()', "s3"],
    ['if ("x-s3".startsWith("x")) "s3" else "mysql"', "s3"],
    ['if ("x-s3".startsWith("s3", 2)) "s3" else "mysql"', "union"],
    ['"S3".lower()', "unknown"],
    ['str("s3")', "unknown"],
    ['table.pop("a")', "unknown"],
  ]) {
    it(`evaluate ${code} to ${expected}`, async () => assert.equal(await typeOf(code), expected));
  }
});

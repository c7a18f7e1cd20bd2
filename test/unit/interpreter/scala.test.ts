import { OPTIONS, SCAN, TYPO } from "../support/fixtures/scala-options";
import { expectDiagnostics, JSON_TABLE, scan, TABLE } from "../support/scala";

describe("Scala's options are tracked through", () => {
  const cases: Record<string, string> = {
    "a typed val": `val options: Map[String, Any] = ${OPTIONS}\n${SCAN}`,
    "++ on the next line": `val options = Map(${TABLE}) ++\n  Map[String, String](${TYPO})\n${SCAN}`,
    "+ and updated": `val options = (Map.empty[String, String] + (${TYPO})).updated("dynamodb.input.tableName", "t")\n${SCAN}`,
    "+= on a var, which leaves its source alone": `val base = Map(${TABLE})\nvar options = base\nif (big) { options += ${TYPO} }\n${SCAN}${scan("base")}`,
    "a mutable map": `val options = mutable.Map[String, String]()\noptions("dynamodb.input.tableName") = "t"\noptions += (${TYPO})\n${scan("options.toMap")}`,
    "a def below its use": `${scan('options("t")')}def options(table: String) = {\n  val more = Map(${TYPO})\n  more + ("dynamodb.input.tableName" -> table)\n}\n`,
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
    it(name, () => expectDiagnostics(marked, "unknown-option"));
});

describe("nothing is reported in Scala for", () => {
  const silent: Record<string, string> = {
    "a map with an unknown part":
      scan('Map("dynamodb.splits" -> "8") ++ more') +
      scan("Map(pair)") +
      scan("Map(pairs: _*)") +
      scan('Seq("a" -> 1).toMap'),
    "a member that may be overridden": `trait Base {\n  def options: Map[String, String] = Map()\n  def run() = ${SCAN}}\n`,
    "an overloaded def": `def options(a: Int) = Map(${TABLE})\ndef options(a: String) = Map("x" -> a)\n${scan("options(1)")}`,
  };
  for (const [name, text] of Object.entries(silent)) it(name, () => expectDiagnostics(text));
});

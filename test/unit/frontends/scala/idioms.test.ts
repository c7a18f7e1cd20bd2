import { SCAN } from "../../support/fixtures/scala-idioms";
import { expectDiagnostics, scan, TABLE } from "../../support/scala";

describe("Scala's idioms produce no diagnostic:", () => {
  const SINK = 'val sink = glueContext getSink ("s3", JsonOptions(Map("path" -> p)))\n';
  const cases: Record<string, string> = {
    "an infix call with two arguments": `${SINK}sink setFormat ("json", JsonOptions.empty)\nsink writeDynamicFrame f`,
    "an infix call with a name": `${SINK}sink setFormat (format = "json")\nsink.writeDynamicFrame(f)`,
    "a def that takes the name of a notebook's val": `val options = Map("a" -> 1)\ndef options = Map(${TABLE})\n${SCAN}`,
    "a character that closes a quote": scan(
      String.raw`"{\"dynamodb.input.tableName\": \"" + t + '"' + ", \"dynamodb.splits\": 2}"`,
    ),
    "a Unicode escape between triple quotes": scan(
      String.raw`"""{\u0022dynamodb.input.tableName\u0022: "t"}"""`,
    ),
  };
  for (const [name, text] of Object.entries(cases)) it(name, () => expectDiagnostics(text));
});

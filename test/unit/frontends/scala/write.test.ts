import assert from "node:assert/strict";
import { fixed, JSON_TABLE, scan, source, TABLE } from "../../support/scala";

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
});

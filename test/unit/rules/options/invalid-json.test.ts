import assert from "node:assert/strict";
import {
  check as checkScala,
  expectDiagnostics as expectScalaDiagnostics,
  JSON_TABLE as SCALA_JSON_TABLE,
  scan as scalaScan,
} from "../../support/scala";

describe("invalid-json:", () => {
  describe("nothing is reported in Scala for", () => {
    const silent: Record<string, string> = {
      "JSON that Glue is not given": `val text = """{"a": }"""\n${scalaScan('text.replace("}", "1}")')}`,
      "entries that are interpolated":
        scalaScan('s"""{$first "dynamodb.splits": $n $more}"""') + scalaScan('s"""{$key: 1, $rest}"""'),
      "a template's placeholders": scalaScan(
        '"""{"dynamodb.input.tableName": ${table}, "dynamodb.splits": {{n}}}"""',
      ),
    };
    for (const [name, text] of Object.entries(silent)) it(name, () => expectScalaDiagnostics(text));
  });

  describe("JSON that can't parse is reported at", () => {
    const cases: Record<string, string> = {
      "a missing comma": `{${SCALA_JSON_TABLE} «"»dynamodb.splits": 8}`,
      "a last comma": `{${SCALA_JSON_TABLE}«,» }`,
      "a stray brace": `{${SCALA_JSON_TABLE}}«}»`,
      "an open brace": `«{»${SCALA_JSON_TABLE} `,
      "single quotes": "{«'»a': 1}",
      "bare text": '{"dynamodb.input.tableName": «orders»}',
      "an arrow": '{"dynamodb.input.tableName" «-»> "t"}',
      "a line break in text": '{"dynamodb.input.tableName": «"»a\nb"}',
      "a margin that is not stripped": `{\n  «|»${SCALA_JSON_TABLE}}`,
      "a syntax error beside an interpolation": '{"dynamodb.input.tableName": "$t", "dynamodb.splits" «8»}',
    };
    for (const [name, json] of Object.entries(cases))
      it(name, () => expectScalaDiagnostics(scalaScan(`s"""${json}"""`), "invalid-json"));
  });

  describe("Scala", () => {
    it("names a control character in JSON", async () => {
      const [diagnostic] = await checkScala(
        scalaScan(String.raw`s"""{"dynamodb.input.tableName": "\u0001"}"""`),
      );
      assert.match(diagnostic?.message ?? "", /control character/);
    });
  });
});

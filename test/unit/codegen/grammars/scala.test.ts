import assert from "node:assert/strict";
import { CONNECTION_TYPE } from "../../../../scripts/codegen/grammars/python";
import { EMBEDDED_SQL } from "../../../../scripts/codegen/grammars/sql";
import { loadTokenizers } from "../../support/tokenizer";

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

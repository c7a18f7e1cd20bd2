import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { CONNECTION_TYPE } from "../../../../scripts/codegen/grammars/python";
import { EMBEDDED_SQL } from "../../../../scripts/codegen/grammars/sql";
import { unmarked } from "../../support/service";
import { loadScalaFallback, loadTokenizers } from "../../support/tokenizer";

describe("the fallback grammar for Scala", () => {
  const cases: [scope: string, marked: string][] = [
    ["string.", String.raw`f(«"a\"// b"», '"', '\'', «"c"») // "d"`],
    ["string.", 'val a = «"""x "y"»\n«z\\""""» + b'],
    ["string.", 'val a = «"unclosed»\nval b = 1'],
    ["meta.embedded", 'f(s"a«${b("}")}»$${c}")'],
    ["comment.", 'f("s3://a") «// b»\n«/* c /* d */ e */» g'],
    [CONNECTION_TYPE, 'gc.getSource("«s3»", "s3")'],
    [EMBEDDED_SQL, 'Map("query" -> s"«SELECT a FROM b»", "c" -> 1)'],
  ];
  for (const [scope, marked] of cases) {
    it(`marks ${JSON.stringify(marked)} as ${scope}`, async () => {
      const text = unmarked(marked);
      const optionGroups = (await loadScalaFallback({ hasFullGrammar: false }))(text);
      const shown = text.replace(/./g, (character, index: number) =>
        optionGroups[index]?.includes(scope) ? `«${character}»` : character,
      );
      assert.equal(shown.replaceAll("»«", ""), marked);
    });
  }

  it("leaves every token to a full grammar, where one is installed", async () => {
    const job = readFileSync(path.join(__dirname, "../../../../examples/JobWithMistakes.scala"), "utf8");
    const text = [job, ...cases.map(([, marked]) => unmarked(marked))].join("\n");
    const optionGroups = (await loadScalaFallback({ hasFullGrammar: true }))(text);
    assert.deepEqual(
      optionGroups.map((scope) => scope.replace(".glue-fallback", "")),
      (await loadTokenizers("scala")).injected(text),
    );
  });
});

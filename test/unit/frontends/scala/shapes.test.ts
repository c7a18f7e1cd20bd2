import assert from "node:assert/strict";
import { TextMemo } from "../../../../server/src/base/memoize";
import { shapeParser } from "../../../../server/src/frontends/scala/shapes";
import { loadGrammar } from "../../../../server/src/frontends/shared/syntax";
import { TYPO } from "../../support/fixtures/scala-options";
import { expectDiagnostics, scan, TABLE } from "../../support/scala";
import { readWasm } from "../../support/service";

describe("a long list in Scala", () => {
  const filler = "1, ".repeat(30);
  const call = scan(`Map(${TABLE}, ${TYPO})`).trim();
  const cases = {
    "in its last argument": `f(${filler}name = ${call})`,
    "in a tuple": `val a = (${filler}${call}, 1)`,
    "in the code after it": `f(${filler}1).g(${filler}1).h(${call})`,
    "after a parameter list": `def f(${"a: A, ".repeat(30)}b: B = 1) = ${call}\nf()`,
    "while it is unclosed": `f(${filler}${call},`,
  };
  for (const [name, text] of Object.entries(cases))
    it(`is checked ${name}`, () => expectDiagnostics(text, "unknown-option"));

  it("reparses only the item that changed", async () => {
    const parse = await loadGrammar(readWasm, "tree-sitter-scala.wasm", () => false);
    const parsed: string[] = [];
    const parseShape = shapeParser(
      (text, locate) => (parsed.push(text), parse(text, locate)),
      new TextMemo(),
    );
    const ending = (last: string) => parseShape(`a ( ${"1 , ".repeat(30)}${last} )`.split(" "));
    ending("1");
    parsed.length = 0;
    assert.equal(ending("a + 1")?.children[1]?.children.length, 31);
    assert.deepEqual(parsed, ["a ( a + 1 )\n"]);
    assert.equal(ending("1 1"), undefined);
  });
});

import assert from "node:assert/strict";
import fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import { TextVersion } from "../../../server/src/lsp/text-version";

const texts = fc.string({ unit: fc.constantFrom("a", "b", "\n", "\r", "\r\n") });
const positions = fc.record({ line: fc.nat(8), character: fc.nat(4) });
const changes = fc.oneof(
  {
    weight: 9,
    arbitrary: fc.record({ text: texts, range: fc.record({ start: positions, end: positions }) }),
  },
  { weight: 1, arbitrary: fc.record({ text: texts }) },
);

const documentOf = (text: string) => TextDocument.create("file:///a.py", "python", 0, text);

describe("a version of a text", () => {
  it("keeps its content and its lines through later edits, also ones that reach past the end", () => {
    fc.assert(
      fc.property(texts, fc.array(fc.array(changes, { maxLength: 3 })), (first, series) => {
        const versions = [TextVersion.create("file:///a.py", "python", 0, first)];
        const expected = [first];
        const assertHolds = (index: number) => {
          const [actual, text] = [versions[index], expected[index]];
          assert.deepEqual([actual.version, actual.content], [index, text]);
          for (let offset = 0; offset <= text.length; offset++)
            assert.deepEqual(actual.positionAt(offset), documentOf(text).positionAt(offset));
        };
        series.forEach((batch, index) => {
          versions.push(versions[index].updated(batch, index + 1));
          expected.push(
            batch.reduce(
              (text, change) => TextDocument.update(documentOf(text), [change], 0).getText(),
              expected[index],
            ),
          );
          assertHolds(index + 1);
        });
        versions.forEach((_, index) => assertHolds(index));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

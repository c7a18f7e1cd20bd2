import assert from "node:assert/strict";
import fc from "fast-check";
import { changedCharacters, type Rewrite } from "../../../server/src/base/text-edits";
import { mapNotebook } from "../../../server/src/host/sources/notebook";
import { spliceBytes } from "../../../server/src/host/splice";
import { decodeText } from "../../../server/src/host/text";
import { codeCell, notebook } from "../support/notebooks";

const SEED = { seed: 1, numRuns: 300 };

const textOf = (...pieces: string[]): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 20 });

const replaced = (before: string, after: string): Rewrite => ({
  before,
  after,
  edits: [{ start: 0, end: before.length, text: after }],
});

function rewrite(bytes: Buffer, after: string): Buffer {
  const text = decodeText(bytes);
  return spliceBytes(bytes, text, changedCharacters(replaced(text, after)));
}

describe("writing a change into a file's bytes", () => {
  const text = textOf("a", "b", "\n", "\r\n", "é", "注", "😀", '"', "\\");

  it("gives the new text in the old Unicode encoding", () => {
    const encoding = fc.constantFrom<BufferEncoding>("utf8", "utf16le");
    fc.assert(
      fc.property(text, text, encoding, (before, after, name) => {
        assert.deepEqual(
          rewrite(Buffer.from(`\uFEFF${before}`, name), after),
          Buffer.from(`\uFEFF${after}`, name),
        );
      }),
      SEED,
    );
  });

  it("moves text in an encoding that Node can't write", () => {
    const bytes = (body: string): Buffer => Buffer.from(`# coding: cp932\n${body}`, "latin1");
    const moved = rewrite(bytes("\x82\xa0 = first\n"), "# coding: cp932\nfirst = あ\n");
    assert.deepEqual(moved, bytes("first = \x82\xa0\n"));
  });

  it("writes right beside invalid bytes, and refuses to copy them", () => {
    const bytes = Buffer.from("x = \xe9, 1", "latin1");
    assert.deepEqual(rewrite(bytes, "x = [\uFFFD], 1"), Buffer.from("x = [\xe9], 1", "latin1"));
    assert.throws(() => rewrite(bytes, "x = \uFFFD, 1, \uFFFD"), /not valid utf-8/);
  });

  it("gives a notebook's cell any new text", () => {
    fc.assert(
      fc.property(text, text, (before, after) => {
        fc.pre(before !== after);
        const json = notebook([codeCell(before)]).replaceAll("é", "\\u00e9");
        const changes = mapNotebook("file:///a.ipynb", json).changesFor(replaced(before, after));
        const result = JSON.parse(spliceBytes(Buffer.from(json), json, changes).toString());
        assert.equal(result.cells[0].source.join(""), after);
      }),
      SEED,
    );
  });
});

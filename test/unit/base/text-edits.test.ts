import assert from "node:assert/strict";
import { applyPatch, structuredPatch } from "diff";
import fc from "fast-check";
import {
  changedCharacters,
  changedRange,
  createRewrite,
  editedLines,
  extendRewrite,
  type Replacement,
  type Rewrite,
} from "../../../server/src/base/text-edits";
import { hunksOf } from "../../../server/src/cli/formats/hunks";
import { mapNotebook } from "../../../server/src/host/sources/notebook";
import { codeCell, notebook } from "../../integration/support/notebooks";

const SEED = { seed: 1, numRuns: 500 };

const textOf = (maxLength: number): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom("a", "b", "c\n", "\n", "\r\n"), maxLength, size: "max" });

/** Each tuple gives the length to skip, the length to delete and the text to insert. */
const round = fc.array(fc.tuple(fc.nat(30), fc.nat(4), textOf(3)), { maxLength: 5 });

const rewrites = fc.tuple(textOf(60), fc.array(round, { maxLength: 4 })).map(([before, rounds]) =>
  rounds.reduce((rewrite, steps) => {
    let end = 0;
    const edits = steps.map(([kept, removed, text]) => {
      const start = Math.min(end + kept, rewrite.after.length);
      end = Math.min(start + removed, rewrite.after.length);
      return { start, end, text };
    });
    const further = extendRewrite(rewrite, edits);
    assert.equal(further.after, applied(rewrite.after, edits));
    return further;
  }, createRewrite(before)),
);

function applied(before: string, edits: readonly Replacement[]): string {
  return edits.reduceRight(
    (result, { start, end, text }) => result.slice(0, start) + text + result.slice(end),
    before,
  );
}

/** Prepends enough changed lines to exceed the limit for a diff of the whole text. */
function enlarged({ before, edits }: Rewrite): Rewrite {
  const head = Array.from({ length: 300 }, (_, line) => ({ start: 2 * line, end: 2 * line + 1, text: "y" }));
  const shift = 2 * head.length;
  const moved = edits.map(({ start, end, text }) => ({ start: start + shift, end: end + shift, text }));
  return createRewrite("x\n".repeat(head.length) + before, [...head, ...moved]);
}

const expectedHunks = ({ before, after }: Rewrite) =>
  structuredPatch("", "", before, after, "", "", { context: 3 }).hunks;

describe("a rewrite", () => {
  it("leads from the first text to the last, after any rounds of edits", () => {
    fc.assert(
      fc.property(rewrites, (rewrite) => {
        for (const edits of [
          rewrite.edits,
          editedLines(rewrite),
          changedCharacters(rewrite),
          [changedRange(rewrite)],
        ])
          assert.equal(applied(rewrite.before, edits), rewrite.after);
      }),
      SEED,
    );
  });

  it("has the hunks that comparing its texts gives", () => {
    fc.assert(
      fc.property(rewrites, (rewrite) => assert.deepEqual(hunksOf(rewrite), expectedHunks(rewrite))),
      SEED,
    );
  });

  it("has hunks that apply when they come from its edits", () => {
    fc.assert(
      fc.property(rewrites.map(enlarged), (rewrite) => {
        const patch = { ...structuredPatch("", "", "", ""), hunks: hunksOf(rewrite) };
        assert.equal(applyPatch(rewrite.before, patch, { autoConvertLineEndings: false }), rewrite.after);
      }),
      { ...SEED, numRuns: 100 },
    );
  });

  it("has the same hunks from its edits, where lines are changed, added and removed", () => {
    const before = Array.from({ length: 40 }, (_, line) => `line ${line}`).join("\n");
    const at = (word: string, text: string): Replacement => ({
      start: before.indexOf(word),
      end: before.indexOf(word) + word.length,
      text,
    });
    const edits = [at("line 9\n", ""), at("16", "16\nnew"), at("24", "a"), at("25", "b"), at("39", "c")];
    const rewrite = enlarged(createRewrite(before, edits));
    assert.deepEqual(hunksOf(rewrite), expectedHunks(rewrite));
  });

  describe("of a notebook", () => {
    const json = notebook([codeCell("a = 1"), codeCell("b = 2")]);
    const source = mapNotebook("file:///a.ipynb", json);
    const { text } = source.document;
    const replacedBy = (after: string): Rewrite =>
      createRewrite(text, [{ start: 0, end: text.length, text: after }]);

    it("is split among the cells that one edit spans", () => {
      const changes = source.changesFor(replacedBy(text.replace("1", "10").replace("2", "20")));
      assert.equal(applied(json, changes), notebook([codeCell("a = 10"), codeCell("b = 20")]));
    });

    it("is rejected if it joins cells", () => {
      assert.throws(() => source.changesFor(replacedBy("a = 2")), /across cells/);
    });
  });
});

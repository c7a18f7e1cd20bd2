import assert from "node:assert/strict";
import {
  createLineIndex,
  indentAt,
  lineBreakOf,
  lineEnd,
  lineStart,
  rangeAt,
} from "../../../server/src/base/line-index";

describe("the line helpers", () => {
  for (const lineBreak of ["\n", "\r\n", "\r"]) {
    it(`agree on lines that end in ${JSON.stringify(lineBreak)}`, () => {
      const text = ["first", "\t second", "third"].join(lineBreak);
      const offset = text.indexOf("second");
      assert.deepEqual(rangeAt(createLineIndex(text), lineStart(text, offset), lineEnd(text, offset)), {
        start: { line: 1, character: 0 },
        end: { line: 1, character: 8 },
      });
      assert.equal(indentAt(text, offset + 1), "\t ");
      assert.equal(lineBreakOf(text), lineBreak);
    });
  }

  it("treat a text without line breaks as one line", () => {
    assert.deepEqual([lineStart("abc", 1), lineEnd("abc", 1), lineBreakOf("abc")], [0, 3, "\n"]);
  });
});

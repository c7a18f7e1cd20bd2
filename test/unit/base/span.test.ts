import assert from "node:assert/strict";
import { lastRangeUpTo } from "../../../server/src/base/span";

describe("lastRangeUpTo", () => {
  it("finds the last range that starts at or before an offset", () => {
    const ranges = [2, 5, 9].map((start) => ({ start, end: start + 1 }));
    assert.deepEqual(
      [1, 2, 4, 5, 9, 20].map((offset) => lastRangeUpTo(ranges, offset)?.start),
      [undefined, 2, 2, 5, 9, 9],
    );
  });
});

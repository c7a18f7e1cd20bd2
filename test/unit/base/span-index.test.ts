import assert from "node:assert/strict";
import { SpanIndex } from "../../../server/src/base/span-index";

const span = (start: number, end: number, document = "job.py") => ({ document, start, end });

describe("SpanIndex", () => {
  const call = span(300, 320);
  const items = [
    { name: "function", span: span(0, 1000) },
    { name: "first execution", span: call },
    { name: "second execution", span: call },
    { name: "equal span", span: span(300, 320) },
    { name: "other file", span: span(304, 310, "helper.py") },
  ];
  const index = new SpanIndex(items, (item) => item.span);
  const names = (found: readonly { name: string }[]) => found.map(({ name }) => name);

  it("finds the containing items of the same document, in insertion order", () => {
    assert.deepEqual(names(index.around(span(305, 306))), [
      "function",
      "first execution",
      "second execution",
      "equal span",
    ]);
  });

  it("finds every item with the shortest containing span", () => {
    assert.deepEqual(names(index.innermost(call)), ["first execution", "second execution", "equal span"]);
    assert.deepEqual(names(index.innermost(span(1000, 1000))), ["function"]);
  });

  it("finds nothing for a span that only overlaps an item", () => {
    assert.deepEqual(index.around(span(990, 1001)), []);
  });
});

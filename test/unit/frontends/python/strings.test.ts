import assert from "node:assert/strict";
import fc from "fast-check";
import { decodeString, quoteString, splitString } from "../../../../server/src/frontends/python/strings";
import { PIECES, SETTINGS } from "../../support/mutations";

describe("a Python string literal", () => {
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(fc.constantFrom(...PIECES)).map((parts) => parts.join("")),
  );

  it("reads back as the text that it was written from", () => {
    fc.assert(
      fc.property(texts, fc.constantFrom('"', "'"), (text, quote) => {
        fc.pre(text !== "" && !text.includes("\\N{"));
        const parts = splitString(quoteString(text, quote));
        assert.equal(decodeString(parts.body, parts.prefix)?.characters, text);
      }),
      SETTINGS,
    );
  });

  it("never decodes to more than was written", () => {
    fc.assert(
      fc.property(
        texts,
        fc.constantFrom("", "r", "f"),
        (body, prefix) => (decodeString(body, prefix)?.characters.length ?? 0) <= body.length,
      ),
      SETTINGS,
    );
  });
});

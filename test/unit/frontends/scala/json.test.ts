import assert from "node:assert/strict";
import { check, scan } from "../../support/scala";

describe("the message for invalid JSON in a Scala string", () => {
  const cases = {
    '{"a": 1 "b": 2}': "Expected a comma or }.",
    '{"a": b}': "Expected a value. A string needs double quotes.",
    "{'a': 1}": "Expected a key in double quotes. JSON requires double quotes.",
    '{"a" 1}': "Expected a colon after the key.",
    '{"a": [1': "Expected a closing ].",
    '{"a": 1,}': "Trailing commas are not allowed.",
    '{"a": "b}': "Unterminated string.",
    '{"a": "\\d"}': "Invalid escape sequence. Double the backslash.",
    '{"a": 1} b': "Unexpected text after the closing brace.",
  };
  for (const [json, message] of Object.entries(cases))
    it(`explains ${json}`, async () => {
      const diagnostic = (await check(scan(`"""${json}"""`))).find(({ rule }) => rule === "invalid-json");
      assert.ok(diagnostic?.message.endsWith(message), diagnostic?.message);
    });
});

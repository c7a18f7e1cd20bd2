import assert from "node:assert/strict";
import fc from "fast-check";
import type { Span } from "../../../server/src/base/span";
import { parseJsonObject } from "../../../server/src/embedded/json";
import type { Expression } from "../../../server/src/ir/script";
import { writtenSegments } from "../../../server/src/ir/string-expressions";
import { SETTINGS } from "../support/mutations";
import { characterSources, type Language, lowerString } from "../support/strings";

const UNKNOWN = Symbol("unknown");

async function parse(language: Language, expression: string) {
  const { text, segments } = await lowerString(language, expression);
  const json = parseJsonObject(segments);
  assert.ok(json?.value.kind === "map", expression);
  const sourceOf = ({ start, end }: Span) => text.slice(start, end);
  return { map: json.value, error: json.error, text, sourceOf };
}

/** A map that may have more entries has the key `...`. */
function dataOf(node: Expression): unknown {
  if (node.kind === "string") return node.text;
  if (node.kind === "number" || node.kind === "boolean") return node.value;
  if (node.kind === "list") return node.items.map(({ value }) => dataOf(value));
  if (node.kind !== "map") return node.kind === "null" ? null : UNKNOWN;
  return Object.fromEntries(
    node.items.map((item) => [item.kind === "keyed" ? String(dataOf(item.key)) : "...", dataOf(item.value)]),
  );
}

describe("JSON in a string", () => {
  const cases: [Language, string, object][] = [
    ["python", `'{"a": [1, -2.5e1, true], "b": {"c": null}}'`, { a: [1, -25, true], b: { c: null } }],
    ["python", `f'{{"a": {size}, "b": "s3://{bucket}", "c": "d"}}'`, { a: UNKNOWN, b: UNKNOWN, c: "d" }],
    ["python", `('{"a": 1, '\n  '"b": "c' 'd"}')`, { a: 1, b: "cd" }],
    ["python", `'{"a": 1, ' + rest + '}'`, { a: 1, "...": UNKNOWN }],
    ["python", `'{"a": \${size}, "b": <name>}'`, { a: UNKNOWN, b: UNKNOWN }],
    ["scala", '"""{\r\n  |"a": "b"\r\n  |}""".stripMargin', { a: "b" }],
    ["scala", 's"""{$key: 1, "a": ${quote}b$quote}"""', { a: UNKNOWN, "...": UNKNOWN }],
    ["scala", '"""{"a": "\\u00""" + digits + """", "b": 1}"""', { a: UNKNOWN, b: 1 }],
  ];
  for (const [language, expression, data] of cases)
    it(`is read from ${JSON.stringify(expression)} in ${language}`, async () => {
      const { map, error } = await parse(language, expression);
      assert.deepEqual([dataOf(map), error], [data, undefined]);
    });

  it("is not read from text that does not start like an object", async () => {
    for (const expression of ['"[1]"', '"{{ name }}"', 'name + "{}"'])
      assert.equal(parseJsonObject((await lowerString("python", expression)).segments), undefined);
  });

  it("has spans in the host source", async () => {
    const { map, sourceOf } = await parse("python", String.raw`"{\"a\":\t[1], \"b\": 2}"`);
    assert.deepEqual(map.container?.items.map(sourceOf), ['\\"a\\":\\t[1]', '\\"b\\": 2']);
    assert.deepEqual(
      map.items.map(({ value }) => sourceOf(value.span)),
      ["[1]", "2"],
    );
  });

  for (const language of ["python", "scala"] as const) {
    it(`maps a value through its own escapes and those of ${language}`, async () => {
      const { map, text } = await parse(language, String.raw`"{\"a\": \"b\\n\u0041\\\"\"}"`);
      const segments = map.items.flatMap(({ value }) => writtenSegments(value));
      const expected = [
        ["b", "b"],
        ["\n", "\\\\n"],
        ["A", "\\u0041"],
        ['"', '\\\\\\"'],
      ];
      assert.deepEqual(characterSources(text, segments), expected);
    });

    it(`agrees with JSON.parse in ${language}`, async () => {
      const objects = fc.jsonValue({ maxDepth: 3 }).map((value) => JSON.stringify({ value }));
      const property = fc.asyncProperty(objects, async (json) => {
        fc.pre(!json.includes("\\N{"));
        const { map, error } = await parse(language, JSON.stringify(json));
        assert.deepEqual([dataOf(map), error], [JSON.parse(json), undefined]);
      });
      await fc.assert(property, SETTINGS);
    });
  }

  it("is not editable when it spans several literals", async () => {
    assert.equal((await parse("python", `'{"a": ' '1}'`)).map.container, undefined);
  });

  it("keeps the entries before a syntax error, and locates the error", async () => {
    const { map, error, sourceOf } = await parse("python", String.raw`"{\"a\": 1,\n other}"`);
    assert.deepEqual(dataOf(map), { a: 1, "...": UNKNOWN });
    assert.deepEqual(
      [error?.message, error && sourceOf(error.span)],
      ["Expected a key in double quotes.", "other"],
    );
  });

  it("has no error where a hole may supply the missing text", async () => {
    assert.equal((await parse("scala", 's"""{"a": [1 $rest}"""')).error, undefined);
  });
});

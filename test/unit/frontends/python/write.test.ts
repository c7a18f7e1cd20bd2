import { read, SCAN_OPTIONS, TABLE } from "../../support/calls";
import { expectFix } from "../../support/service";

describe("adding and removing keys keeps the layout", () => {
  const ADDED = '"dynamodb.input.tableName": "orders"';
  const layouts: [name: string, before: string, after: string][] = [
    ["an empty dict", "{}", `{${ADDED}}`],
    ["one line", "{'dynamodb.splits': 2}", `{'dynamodb.splits': 2, ${ADDED.replaceAll('"', "'")}}`],
    [
      "lines with a trailing comma",
      '{\n\t"dynamodb.splits": 2,  # why\n}',
      `{\n\t"dynamodb.splits": 2,  # why\n\t${ADDED},\n}`,
    ],
    [
      "lines without one",
      '{\r\n  "dynamodb.splits": 2 # a, b\r\n}',
      `{\r\n  "dynamodb.splits": 2, # a, b\r\n  ${ADDED}\r\n}`,
    ],
    ["an empty dict on two lines", "{\n}", `{\n    ${ADDED},\n}`],
  ];
  for (const [name, before, after] of layouts) {
    it(`adds to ${name}`, () =>
      expectFix(`options = ${before}\n${SCAN_OPTIONS}`, `options = ${after}\n${SCAN_OPTIONS}`, "unsafe"));
  }
  it("adds the dict itself", () =>
    expectFix(
      'gc.create_dynamic_frame_from_options("dynamodb")',
      `gc.create_dynamic_frame_from_options("dynamodb", connection_options={${ADDED}})`,
      "unsafe",
    ));

  const STRAY = '"hashfield": "id"';
  const removals: [name: string, before: string, after: string][] = [
    ["the first on a line", `{${STRAY}, ${TABLE}}`, `{${TABLE}}`],
    ["the last on a line", `{${TABLE}, ${STRAY}}`, `{${TABLE}}`],
    ["a line of its own", `{\r\n  ${STRAY},\r\n  ${TABLE},\r\n}`, `{\r\n  ${TABLE},\r\n}`],
    ["a line with a comment", `{\n  ${STRAY},  # note\n  ${TABLE}\n}`, `{\n  # note\n  ${TABLE}\n}`],
    ["with leading commas", `{\n  ${STRAY}\n  , ${TABLE}\n}`, `{\n   ${TABLE}\n}`],
  ];
  for (const [name, before, after] of removals) {
    it(`removes ${name}`, () => expectFix(read("dynamodb", before), read("dynamodb", after), "unsafe"));
  }
});

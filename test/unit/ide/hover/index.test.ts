import assert from "node:assert/strict";
import { read, scan, SCAN_OPTIONS, write } from "../../support/calls";
import { hover } from "../../support/service";

async function assertHover(marked: string, ...patterns: RegExp[]) {
  const text = (await hover(marked)) ?? "";
  for (const pattern of patterns) assert.match(text, pattern);
  return text;
}

describe("hover", () => {
  it("gives a key's meaning, type, range, default, requirement, versions and link", () =>
    assertHover(
      scan('"dynamodb.throughput.▮read.percent": 1'),
      /read capacity/,
      /number from 0\.1 to 1\.5/,
      /Default:\*\* `0\.5`/,
      /Required:\*\* no/,
      /all Glue versions/,
      /\]\(https:\/\/docs\.aws\.amazon\.com\/glue\/latest\/dg\/.*dynamodb.*\)/,
    ));

  it("says when a key is required, far from its call", () =>
    assertHover(
      `options = {"dynamodb.table▮Arn": a}\n${SCAN_OPTIONS}`,
      /when `dynamodb.export` is `ddb`/,
      /Glue 2\.0 and later/,
    ));

  it("explains a listed value", () =>
    assertHover(read("s3", '{"groupFiles": "no▮ne"}'), /^`none`: Never group/));

  it("gives a type's required options in this direction", async () => {
    assert.doesNotMatch(
      await assertHover(write("dyna▮modb", "{}"), /Amazon DynamoDB/, /output\.tableName/),
      /input\.tableName/,
    );
    await assertHover(read("dyna▮modb", "{}"), /Required to read[^]*input\.tableName/);
  });

  it("says nothing of other text", async () => {
    assert.equal(await hover(scan('"<b>▮x</b>": 1')), undefined);
    assert.equal(await hover(`other = {"dynamodb.spl▮its": 1}\n${scan("")}`), undefined);
  });
});

import assert from "node:assert/strict";
import { TABLE } from "../../support/calls";
import { BAD, CALL, S3, TYPO } from "../../support/fixtures/data-flow";
import { expectDiagnostics, hover, labels } from "../../support/service";

describe("a key is checked, completed and explained where it is written:", () => {
  const patterns = {
    "a constant key": `KEY = ${TYPO}\noptions = {${TABLE}, KEY: 2}\n${CALL}`,
    "a spread": `base = {${TYPO}: 2}\noptions = {**base, ${TABLE}}\n${CALL}`,
    "a merge": `options = {${TABLE}} | {${TYPO}: 2}\n${CALL}`,
    "a merge in place": `options = {${TABLE}}\noptions |= {${TYPO}: 2}\n${CALL}`,
    "a subscript": `options = {${TABLE}}\noptions[${TYPO}] = 2\n${CALL}`,
    "an alias": `options = {${TABLE}}\nsame = options\nsame[${TYPO}] = 2\n${CALL}`,
    "a nested dict": `config = {"source": {${TABLE}, ${TYPO}: 2}}\noptions = config["source"]\n${CALL}`,
    "two calls, once": `options = {${TABLE}, ${TYPO}: 2}\n${CALL}${CALL}`,
  };
  for (const [name, text] of Object.entries(patterns)) {
    it(name, async () => {
      await expectDiagnostics(text, ["warning unknown-option"]);
      assert.ok((await labels(text.replace(TYPO, '"dynamodb.sp▮"'))).includes("dynamodb.splits"));
      assert.match((await hover(text.replace(TYPO, '"dynamodb.sp▮lits"'))) ?? "", /dynamodb\.splits/);
    });
  }
});

describe("nothing is reported for", () => {
  const scripts = {
    "a value replaced before the call": `options = ${BAD}\noptions["dynamodb.splits"] = 4\n${CALL}`,
    "a lookup in a table of dicts": `ALL = {"files": ${S3}, "table": {${TABLE}}}\noptions = ALL[name]\n${CALL}`,
    "a dict that holds itself": `options = {${TABLE}}\noptions["dynamodb.region"] = region(options)\nloop = {}\nloop["a"] = loop\nfill(loop)\n${CALL}`,
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectDiagnostics(text));
});

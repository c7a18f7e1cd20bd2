import assert from "node:assert/strict";
import { markMissingOption, read } from "../../support/calls";
import { optionsOf } from "../../support/fixtures/library-facts";
import { expectDiagnostics } from "../../support/service";

describe("teradatanos", () => {
  const nos = (entries: string) => read("teradatanos", `{"connectionName": "c", ${entries}}`);
  const STAGING = '"staging_fs_url": "s3://b/"';

  it("has the 14 documented options", () => {
    assert.equal(optionsOf("teradatanos").length, 14);
  });

  it("accepts a table or a query, but not both", async () => {
    await expectDiagnostics(nos(`"dbtable": "t", ${STAGING}`));
    await expectDiagnostics(nos(`"query": "SELECT 1", ${STAGING}`));
    await expectDiagnostics(nos(`"dbtable": "t", «"query"»: "SELECT 1", ${STAGING}`), [
      "error conflicting-options",
    ]);
  });

  it("reports a missing or misspelled staging location", async () => {
    await expectDiagnostics(markMissingOption(nos('"dbtable": "t"')), ["warning missing-option"]);
    await expectDiagnostics(nos('"dbtable": "t", «"staging_fs_ulr"»: "s3://b/"'), ["warning unknown-option"]);
  });
});

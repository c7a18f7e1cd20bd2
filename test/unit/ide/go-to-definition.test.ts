import assert from "node:assert/strict";
import { IMPORTS, jobPassing, request } from "../support/fixtures/job-arguments";
import { settingsFor } from "../support/jobs";
import { documentOf, service } from "../support/service";

describe("missing-job-argument", () => {
  it("leads from a lookup to where the job passes the argument", async () => {
    const text = `${IMPORTS}${request('"my-table"')}print(args["my_table"])\n`;
    const settings = await settingsFor(jobPassing(["--my-table"]));
    const range = { start: { line: 8, character: 4 }, end: { line: 8, character: 16 } };
    assert.deepEqual(await service.definition(documentOf(text), text.indexOf("my_table"), settings), [
      { uri: "file:///main.tf", range },
    ]);
    assert.deepEqual(await service.definition(documentOf(text), 0, settings), []);
  });
});

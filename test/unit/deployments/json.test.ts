import assert from "node:assert/strict";
import { onlyJob } from "../support/fixtures/deployments";

describe("a job in JSON", () => {
  it("is read as Glue Studio saves it", async () => {
    const saved = {
      name: "n",
      command: { name: "gluestreaming", scriptLocation: "s3://b/n.py" },
      numberOfWorkers: 2,
    };
    const job = await onlyJob(JSON.stringify(saved, null, "\t"), "n.json");
    assert.deepEqual(
      [job.name, job.kind, job.workers?.text, job.besideScript],
      ["n", "streaming", "2", true],
    );
  });

  it("is read as the API gives it", async () => {
    const given = { Job: { Name: "n", Command: { Name: "pythonshell", ScriptLocation: "s3://b/n.py" } } };
    assert.equal((await onlyJob(JSON.stringify(given), "n.json")).kind, "shell");
  });
});

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { job, MISSPELLED_KEY } from "../../integration/support/jobs";
import { PROGRAM, REPOSITORY } from "../../integration/support/program";
import { useProject } from "../../integration/support/project";
import { WAIT_TIMEOUT_MS, TEST_TIMEOUT_MS } from "../harness/eventually";
import { findNeovim } from "../harness/programs";

interface Seen {
  readonly diagnostics: readonly unknown[];
  readonly hover: string;
  readonly labels: readonly string[];
  readonly fixed: string;
}

describe("Neovim, set up as docs/editor.md says", () => {
  const project = useProject();

  it("checks, explains, completes, fixes and declares", () => {
    const manual = readFileSync(path.join(REPOSITORY, "docs", "editor.md"), "utf8");
    const recipe = /^```lua\r?\n([^]*?)^```/m.exec(manual)?.[1];
    const neovim = findNeovim();
    assert.ok(recipe && neovim);
    project.write({
      "init.lua": recipe,
      ".git/HEAD": "",
      "job.py": job(MISSPELLED_KEY, '"acmeTurboMode": "on"'),
    });
    symlinkSync(PROGRAM, project.path("glue-lens"));

    const script = path.join(__dirname, "session.lua");
    const folders = ["CONFIG", "DATA", "STATE", "CACHE"].map((name) => [
      `XDG_${name}_HOME`,
      project.path(".nvim"),
    ]);
    const run = spawnSync(neovim, ["--headless", "-u", "init.lua", "-l", script, String(WAIT_TIMEOUT_MS)], {
      cwd: project.root,
      env: {
        ...process.env,
        ...Object.fromEntries(folders),
        PATH: [project.root, process.env.PATH].join(path.delimiter),
      },
      encoding: "utf8",
      timeout: TEST_TIMEOUT_MS,
    });
    assert.equal(run.status, 0, run.stderr);

    const seen: Seen = JSON.parse(run.stdout);
    assert.deepEqual(seen.diagnostics, [
      ["unknown-option", 7],
      ["unknown-option", 8],
    ]);
    assert.match(seen.hover, /dynamodb\.input\.tableName/);
    assert.ok(seen.labels.includes("dynamodb.splits"));
    assert.equal(seen.fixed, '"dynamodb.splits": "4",');
    assert.deepEqual(JSON.parse(readFileSync(project.path("glue-lens.json"), "utf8")), {
      extraOptions: { dynamodb: ["acmeTurboMode"] },
    });
  });
});

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { JOB_WITH_WARNING } from "../support/jobs";
import { codeCell, notebook, NOTEBOOK_WITH_WARNING, OPTIONS_CELL, READ_CELL } from "../support/notebooks";
import { glueLens, PROGRAM } from "../support/program";
import { useProject } from "../support/project";

describe("glue-lens check --diff, given to git apply", () => {
  const project = useProject();
  const git = (input: Buffer | undefined, ...args: string[]): void => {
    const env = { ...process.env, GIT_CONFIG_GLOBAL: project.path("none"), GIT_CONFIG_NOSYSTEM: "1" };
    const { status, stderr } = spawnSync("git", args, { cwd: project.root, input, env });
    assert.equal(status, 0, String(stderr));
  };
  const applyDiff = (folder: string, ...paths: string[]): void => {
    const args = [PROGRAM, "check", "--diff", ...paths];
    git(spawnSync(process.execPath, args, { cwd: project.path(folder) }).stdout, "apply");
  };
  const assertFixed = (name: string, content: string | Buffer): void => {
    const expected = Buffer.from(content).toString("latin1").replace("dynamodb.split", "dynamodb.splits");
    assert.equal(readFileSync(project.path(name), "latin1"), expected, name);
  };
  beforeEach(() => {
    git(undefined, "init", "--quiet");
  });

  it("applies from the root, wherever the command ran and however the path was given", () => {
    project.write({ "other/keep": "" });
    symlinkSync(project.root, project.path("other/link"));
    const runs = [
      ["", "./jobs/a.py"],
      ["jobs", "."],
      ["other", "../jobs"],
      ["other", "link/jobs/a.py"],
      ["..", project.path("jobs/a.py")],
    ] as const;
    for (const [folder, path] of runs) {
      project.write({ "jobs/a.py": JOB_WITH_WARNING });
      applyDiff(folder, path);
      assertFixed("jobs/a.py", JOB_WITH_WARNING);
    }
  });

  it("keeps every other byte", () => {
    const commented = JOB_WITH_WARNING.replace('"orders",', '"orders", # é\f');
    const files = {
      "crlf.py": JOB_WITH_WARNING.replaceAll("\n", "\r\n"),
      "cr.py": JOB_WITH_WARNING.replaceAll("\n", "\r"),
      "bom.py": `\uFEFF${OPTIONS_CELL}\n${READ_CELL}\n`,
      "no newline.py": JOB_WITH_WARNING.trimEnd(),
      'my jobs/é "1"\t.py': commented,
      "invalid.py": Buffer.from(commented, "latin1"),
      "latin.py": Buffer.from(`# coding: latin-1\n${commented}`, "latin1"),
      "book.ipynb": NOTEBOOK_WITH_WARNING,
      "crlf.ipynb": NOTEBOOK_WITH_WARNING.replaceAll("\n", "\r\n"),
      "one line.ipynb": JSON.stringify(JSON.parse(NOTEBOOK_WITH_WARNING)),
    };
    project.write(files);
    applyDiff("my jobs", "..");
    for (const [name, content] of Object.entries(files)) assertFixed(name, content);
  });

  it("masks a notebook's code, Markdown and outputs", () => {
    const book = notebook([
      { cell_type: "markdown", metadata: {}, source: ["password: made-up-1"] },
      codeCell(`word = "made-\\"up-2"\n${OPTIONS_CELL}\nDB_PW = quote(word)`, {
        outputs: [{ output_type: "stream", text: ["mysql://etl:made-up-3@db"] }],
      }),
      codeCell(READ_CELL),
    ]);
    project.write({ "a.ipynb": book, "b.ipynb": JSON.stringify(JSON.parse(book)) });
    const { stdout } = glueLens(project.root, "check", "--diff");
    assert.match(stdout, /^ +"word = \\"\*+\\"\\n",$/m);
    assert.match(stdout, /mysql:\/\/etl:\*+@db/);
    assert.doesNotMatch(stdout, /made-|up-\d/);
  });
});

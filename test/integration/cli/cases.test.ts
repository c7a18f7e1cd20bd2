/**
 * Each file or folder under `cases/` is a project of its own. A line marked `<-- fault` needs an error or a warning,
 * one marked `<-- note` needs any diagnostic, and no other line may produce an error or a warning. The marks are model-labelled.
 */
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { checkAsJson, glueLens, type JsonDiagnostic } from "../support/program";
import { useProject } from "../support/project";

describe("the case folders", () => {
  const project = useProject();

  function copy(folder: string): void {
    const from = path.join(__dirname, "cases", folder);
    for (const name of readdirSync(from)) {
      mkdirSync(project.path(`${name}/.git`), { recursive: true });
      const isFile = statSync(path.join(from, name)).isFile();
      cpSync(path.join(from, name), project.path(isFile ? `${name}/${name}` : name), { recursive: true });
    }
  }

  function marked(mark: string): string[] {
    return readdirSync(project.root, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(project.path(name)).isFile())
      .flatMap((name) =>
        readFileSync(project.path(name), "utf8")
          .split("\n")
          .flatMap((line, index) =>
            line.includes(mark) ? `${name.replaceAll(path.sep, "/")}:${index + 1}` : [],
          ),
      );
  }

  for (const folder of ["correct", "diagnostics"]) {
    it(`${folder} produces diagnostics on its marked lines alone`, () => {
      copy(folder);
      const { diagnostics: found, stderr } = checkAsJson(project.root);
      assert.match(stderr, /Checked \d+ Glue scripts/);
      const locationsOf = (list: JsonDiagnostic[]) =>
        list.map(({ file, range }) => `${file}:${range.start.line}`);
      const notes = marked("<-- note");
      const errorsAndWarnings = locationsOf(
        found.filter(({ severity }) => severity === "error" || severity === "warning"),
      );
      assert.deepEqual(
        new Set(errorsAndWarnings.filter((location) => !notes.includes(location))),
        new Set(marked("<-- fault")),
      );
      assert.deepEqual(
        notes.filter((location) => !locationsOf(found).includes(location)),
        [],
      );
    });
  }

  it("no-safe-fix has diagnostics, and no safe fix", () => {
    copy("no-safe-fix");
    const { status, stdout } = glueLens(project.root, "check", "--diff");
    assert.deepEqual({ status, stdout }, { status: 1, stdout: "" });
  });
});

// These need git, and the npm registry for the build that an install from git runs.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync } from "node:fs";
import path from "node:path";
import spawn from "cross-spawn";
import { name, version } from "../../package.json";
import { checkAsJson, type JsonDiagnostic, REPOSITORY } from "../integration/support/program";
import { useProject } from "../integration/support/project";

const NOT_IN_A_CLONE = new Set([".git", ".vscode-test", "dist", "node_modules", "out"]);
const QUIET = ["--no-audit", "--no-fund", "--loglevel=error", "--prefer-offline"];

/** As in a user's shell: `npm run` and git hooks hand down settings that point at this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^(npm_(config_(local_)?prefix|package_|lifecycle_)|GIT_(DIR|INDEX|WORK))/i.test(key),
  ),
);

function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawn.sync(command, args, { cwd, env, encoding: "utf8" });
  assert.ifError(error);
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${stderr}`);
  return stdout;
}

describe("the command, installed outside the checkout", function () {
  this.timeout(600_000);
  const project = useProject();

  function gitUrl(): string {
    const clone = project.path("repository");
    for (const entry of readdirSync(REPOSITORY).filter((entry) => !NOT_IN_A_CLONE.has(entry)))
      cpSync(path.join(REPOSITORY, entry), path.join(clone, entry), { recursive: true });
    const settings = ["user.name=test", "user.email=", "commit.gpgsign=false"].flatMap((item) => [
      "-c",
      item,
    ]);
    run(clone, "git", "init", "--quiet");
    run(clone, "git", "add", ".");
    run(clone, "git", ...settings, "commit", "--quiet", "--message", "Copy the checkout");
    return `git+${project.uri("repository")}`;
  }

  /** The examples need each grammar, so the same diagnostics show that all of them were shipped. */
  function assertWorks(folder: string): void {
    const command = path.join(folder, name);
    cpSync(path.join(REPOSITORY, "examples"), project.path("examples"), { recursive: true });
    assert.equal(run(project.root, command, "--version").trim(), version);
    const { stdout } = spawn.sync(command, ["check", "--format", "json", "examples"], {
      cwd: project.root,
      encoding: "utf8",
    });
    const diagnostics: JsonDiagnostic[] = JSON.parse(stdout);
    assert.notEqual(diagnostics.length, 0);
    assert.deepEqual(diagnostics, checkAsJson(project.root, "examples").diagnostics);
  }

  function installGlobally(...args: string[]): string {
    const prefix = project.path("my programs");
    mkdirSync(prefix);
    run(project.root, "npm", "install", "--global", "--prefix", prefix, ...QUIET, ...args);
    return process.platform === "win32" ? prefix : path.join(prefix, "bin");
  }

  it("works from npm pack", () => {
    run(REPOSITORY, "npm", "pack", "--ignore-scripts", "--pack-destination", project.root);
    assertWorks(installGlobally(project.path(`${name}-${version}.tgz`)));
  });

  it("works from a git URL, as a project's dependency", () => {
    project.write({ "app/package.json": "{}" });
    run(project.path("app"), "npm", "install", ...QUIET, gitUrl());
    assertWorks(project.path("app/node_modules/.bin"));
  });

  it("works from a git URL, installed globally", () => {
    // Without the flag, npm leaves a link to its temporary clone. pre-commit passes it too.
    assertWorks(installGlobally("--install-links", gitUrl()));
  });
});

import assert from "node:assert/strict";
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import * as lsp from "vscode-languageserver/node";
import { Editor } from "../support/editor";
import { PROGRAM, REPOSITORY } from "../support/program";
import { useProject } from "../support/project";

const JOB =
  'glueContext.create_dynamic_frame.from_options("s3", {"paths": ["s3://a/"], "recurs": True}, "json")\n';
const CACHE = "dist/program.cache";

describe("the server's cache of compiled code", () => {
  const project = useProject();
  const cache = () => readFileSync(project.path(CACHE));

  beforeEach(() => {
    const filter = (file: string) => !/\.(map|cache|tmp)$/.test(file);
    cpSync(path.dirname(PROGRAM), project.path("dist"), { recursive: true, filter });
    cpSync(path.join(REPOSITORY, "package.json"), project.path("package.json"));
  });

  /** Runs the copy from start to exit, and gives its diagnostics on the job, if one is opened. */
  async function serve(job?: string): Promise<lsp.Diagnostic[]> {
    const editor = new Editor([], project.path("dist/glue-lens.js"));
    try {
      await editor.initialize({});
      if (job !== undefined) await editor.open("untitled:job", job);
      const found = job === undefined ? [] : (await editor.published.take()).diagnostics;
      await editor.connection.sendRequest(lsp.ShutdownRequest.type);
      await editor.connection.sendNotification(lsp.ExitNotification.type);
      assert.equal(await editor.exitCode, 0);
      return found;
    } finally {
      await editor.kill();
    }
  }

  it("is written once, and taken up by the next start", async () => {
    const found = await serve(JOB);
    assert.deepEqual(
      found.map(({ code }) => code),
      ["unknown-option"],
    );
    const written = statSync(project.path(CACHE)).mtimeMs;
    assert.deepEqual(await serve(JOB), found);
    assert.equal(statSync(project.path(CACHE)).mtimeMs, written);
  });

  it("is made again if no script was checked the first time", async () => {
    await serve();
    const idle = cache().length;
    await serve(JOB);
    assert.ok(cache().length > idle);
  });

  it("is not used for a program that has changed, even at the same length", async () => {
    // The bundler may break a line inside a string.
    const program = readFileSync(project.path("dist/program.js"), "utf8").replaceAll("\\\n", "");
    project.write({ "dist/program.js": program });
    await serve(JOB);
    project.write({ "dist/program.js": program.replaceAll('"unknown-option"', '"UNKNOWN-OPTION"') });
    assert.deepEqual(
      (await serve(JOB)).map(({ code }) => code),
      ["UNKNOWN-OPTION"],
    );
  });

  it("is replaced when it is corrupt", async () => {
    const found = await serve(JOB);
    for (const damaged of [cache().fill(7, 1000, 200_000), cache().subarray(0, 5000), Buffer.alloc(0)]) {
      project.write({ [CACHE]: damaged });
      assert.deepEqual(await serve(JOB), found);
      assert.ok(!cache().equals(damaged));
    }
  });

  it("is done without where it can't be written, and leaves nothing behind", async () => {
    mkdirSync(project.path(CACHE));
    const before = readdirSync(project.path("dist"));
    assert.equal((await serve(JOB)).length, 1);
    assert.deepEqual(readdirSync(project.path("dist")), before);
  });
});

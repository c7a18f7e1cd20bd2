import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { applyPatch } from "diff";
import { CLEAN_JOB, job, JOB_WITH_WARNING, MISSPELLED_KEY } from "../support/jobs";
import { codeCell, notebook, NOTEBOOK_WITH_WARNING } from "../support/notebooks";
import { checkAsJson, checkInput, glueLens, PROGRAM } from "../support/program";
import { useProject } from "../support/project";

/** An error whose fix is not safe, as it changes a constant that other code reads. */
const GUESSABLE = '"dynamodb.throughput.read.percent": SHARE';
const jobWithShare = (...entries: string[]): string =>
  job(...entries).replace("\n\n", "\nSHARE = 80; log(SHARE)\n");
const JOB_WITH_ERROR = jobWithShare(GUESSABLE);

const fixedText = (text: string): string => text.replaceAll("dynamodb.split", "dynamodb.splits");
const itOnPosix = process.platform === "win32" ? it.skip : it;

describe("fixing with glue-lens check", () => {
  const project = useProject();
  const read = (name: string): string => readFileSync(project.path(name), "utf8");

  describe("--fix", () => {
    it("applies the safe fixes, and reports what remains at its new position", () => {
      const script = jobWithShare(`${MISSPELLED_KEY}, ${GUESSABLE}`);
      project.write({ "job.py": script });
      const { status, stderr, diagnostics } = checkAsJson(project.root, "--fix");
      assert.equal(read("job.py"), fixedText(script));
      assert.deepEqual(
        [status, stderr],
        [1, "Fixed 1 finding in 1 file.\nChecked 1 Glue script: 1 error.\n"],
      );
      assert.deepEqual(diagnostics, checkAsJson(project.root).diagnostics);
    });

    it("fixes the diagnostics that a fix reveals, and exits 0 when nothing remains", () => {
      project.write({ "job.py": JOB_WITH_WARNING.replace('"dynamodb"', '"dynamo"') });
      assert.equal(glueLens(project.root, "check", "--fix").status, 0);
      assert.equal(read("job.py"), fixedText(JOB_WITH_WARNING));
    });

    it("does not rewrite a file with nothing to fix", () => {
      project.write({ "job.py": JOB_WITH_ERROR });
      const { ino, mtimeMs } = statSync(project.path("job.py"));
      glueLens(project.root, "check", "--fix");
      const after = statSync(project.path("job.py"));
      assert.deepEqual([after.ino, after.mtimeMs], [ino, mtimeMs]);
    });

    it("keeps the encoding, the line ends and invalid bytes", () => {
      const forms: Record<string, (text: string) => Buffer> = {
        "bom.py": (text) => Buffer.from(`\uFEFF# é😀\n${text}`),
        "crlf.py": (text) => Buffer.from(`#\n${text.replaceAll("\n", "\r\n").trimEnd()}`),
        "utf16le.py": (text) => Buffer.from(`\uFEFF# 😀\n${text}`, "utf16le"),
        "utf16be.py": (text) => Buffer.from(`# é\n${text}`, "utf16le").swap16(),
        "latin1.py": (text) => Buffer.from(`# coding: latin-1\n# \xe9\x81\x93\n${text}`, "latin1"),
        "cp932.py": (text) => Buffer.from(`# coding: cp932\n# \x82\xa0\x95\x5c\n${text}`, "latin1"),
        "invalid.py": (text) => Buffer.from(`# \xe9 \xff\xf0\x9f\n${text}# \xc3`, "latin1"),
      };
      for (const [name, save] of Object.entries(forms)) project.write({ [name]: save(JOB_WITH_WARNING) });
      glueLens(project.root, "check", "--fix");
      for (const [name, save] of Object.entries(forms))
        assert.deepEqual(readFileSync(project.path(name)), save(fixedText(JOB_WITH_WARNING)), name);
    });

    itOnPosix("keeps the mode, and writes through a link", () => {
      project.write({ "real/job.py": JOB_WITH_WARNING });
      chmodSync(project.path("real/job.py"), 0o764);
      symlinkSync("real/job.py", project.path("link.py"));
      glueLens(project.root, "check", "--fix", "link.py");
      assert.ok(lstatSync(project.path("link.py")).isSymbolicLink());
      assert.equal(statSync(project.path("real/job.py")).mode & 0o777, 0o764);
      assert.equal(read("real/job.py"), fixedText(JOB_WITH_WARNING));
    });

    itOnPosix("leaves the old file whole when the new one can't be written", () => {
      const script = JOB_WITH_WARNING + "#\n".repeat(2000);
      project.write({ "job.py": script });
      const args = ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, PROGRAM, "check", "--fix"];
      const { status, stdout, stderr } = spawnSync("sh", args, { cwd: project.root, encoding: "utf8" });
      assert.equal(status, 2);
      assert.match(stderr, /^error: job\.py: not fixed: file too large\n/);
      assert.match(stdout, /unknown-option/);
      assert.deepEqual([read("job.py"), readdirSync(project.root)], [script, ["job.py"]]);
    });
  });

  describe("--unsafe-fixes", () => {
    it("applies a guess", () => {
      project.write({ "job.py": JOB_WITH_ERROR });
      assert.equal(glueLens(project.root, "check", "--fix", "--unsafe-fixes").status, 0);
      assert.equal(read("job.py"), JOB_WITH_ERROR.replace("80", "0.8"));
    });

    const sink = (type: string, options: string): string =>
      `${CLEAN_JOB}glue.write_dynamic_frame.from_options(orders, "${type}", {${options}}, format="json")\n`;
    const leftAlone: Record<string, string> = {
      "removes an option": sink("s3", '"path": "s3://lake/out", "mode": "append"'),
      "makes a value up": CLEAN_JOB.replace('"dynamodb.input.tableName": "orders",', ""),
      "changes a purge": `${CLEAN_JOB}glue.purge_s3_path("s3://lake/out", {"retentionPeriods": 0})\n`,
      "lets a failing script reach its purge": `${JOB_WITH_ERROR}glue.purge_s3_path("s3://lake/out")\n`,
      "makes a purge of a misspelt call": `${CLEAN_JOB}GlueContext(sc).purge_s3_pth("s3://lake/out")\n`,
      "switches on SQL that empties a table": `${CLEAN_JOB}glue.write_dynamic_frame.from_options(orders, "redshift", {**base, "preaction": "TRUNCATE t"})\n`,
    };
    for (const [name, script] of Object.entries(leftAlone)) {
      it(`applies no fix that ${name}`, () => {
        project.write({ "job.py": script });
        const { diagnostics } = checkAsJson(project.root, "--unsafe-fixes");
        assert.equal(read("job.py"), script);
        assert.ok(diagnostics.some(({ fix }) => fix?.safe === false));
      });
    }
  });

  describe("--diff", () => {
    it("prints a patch that gives the fixed file, and writes nothing", () => {
      const script = JOB_WITH_WARNING.replaceAll("    ", "\t").replaceAll("\n", "\r\n");
      project.write({ "job.py": script });
      const { status, stdout, stderr } = glueLens(project.root, "check", "--fix", "--diff");
      assert.equal(applyPatch(script, stdout), fixedText(script));
      assert.deepEqual([status, read("job.py")], [1, script]);
      assert.match(stderr, /^Would fix 1 finding in 1 file\./);
    });

    it("masks secrets on changed lines and around them", () => {
      const options = '{"url": "jdbc:mysql://db/shop", "user": "etl", "password": word, "dbtabel": "t"}';
      project.write({
        "job.py": `word = "made-up"\nglue.create_dynamic_frame.from_options("mysql", ${options})\n`,
      });
      const { stdout } = glueLens(project.root, "check", "--diff", "--unsafe-fixes");
      assert.match(stdout, /^ word = "\*{7}"\n-.*"dbtabel".*\n\+.*"dbtable"/m);
    });

    it("is rejected with a format for programs", () => {
      const { status, stderr } = glueLens(project.root, "check", "--diff", "--format", "json");
      assert.equal(status, 2);
      assert.match(stderr, /^error: --diff prints a diff/);
    });
  });

  describe("more fixes than a whole-text diff can handle", () => {
    const LINES = 1100;
    const calls = (type: string, key: string): string[] =>
      Array.from(
        { length: LINES },
        (_, index) => `glue.getSource("${type}", **{"dynamodb.input.tableName": "é${index}", "${key}": "4"})`,
      );
    // The key is checked only once the type is right, so this takes two rounds.
    const [wrong, right] = [calls("dynamo", "dynamodb.split"), calls("dynamodb", "dynamodb.splits")];
    const script = (lines: string[], separator = "\n"): string => `import awsglue\n${lines.join(separator)}`;

    it("gives a patch that git applies, with CRLF and no final newline", () => {
      project.write({ "job.py": script(wrong, "\r\n") });
      const input = glueLens(project.root, "check", "--diff").stdout;
      const args = ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"];
      assert.equal(spawnSync("git", args, { cwd: project.root, input }).status, 0);
      assert.equal(read("job.py"), script(right, "\r\n"));
    });

    it("gives a patch that git applies to a file with a byte order mark", () => {
      project.write({ "job.py": `\uFEFF${script(wrong)}` });
      const input = glueLens(project.root, "check", "--diff").stdout;
      const args = ["-c", "core.autocrlf=false", "apply"];
      assert.equal(spawnSync("git", args, { cwd: project.root, input }).status, 0);
      assert.deepEqual(readFileSync(project.path("job.py")), Buffer.from(`\uFEFF${script(right)}`));
    });

    it("keeps the invalid bytes between the fixes", () => {
      const bytes = (lines: string[], separator: string): Buffer =>
        Buffer.from(script(lines, separator), "latin1");
      project.write({ "lines.py": bytes(wrong, "\n"), "line.py": bytes(wrong, "; ") });
      glueLens(project.root, "check", "--fix");
      assert.deepEqual(readFileSync(project.path("lines.py")), bytes(right, "\n"));
      assert.deepEqual(readFileSync(project.path("line.py")), bytes(right, "; "));
    });

    it("keeps a notebook's escapes, and shows them in the diff", () => {
      const book = (lines: string[]): string =>
        notebook([
          codeCell(script(lines.slice(0, -1))),
          codeCell("pass"),
          codeCell(lines.at(-1) ?? ""),
        ]).replaceAll("é", "\\u00e9");
      project.write({ "job.ipynb": book(wrong) });
      const { stdout } = glueLens(project.root, "check", "--diff");
      assert.equal(applyPatch(book(wrong), stdout), book(right));
      glueLens(project.root, "check", "--fix");
      assert.equal(read("job.ipynb"), book(right));
    });

    it("masks a value that only a fix shows to be a secret", () => {
      const options = '{"url": "jdbc:mysql://db/shop", "user": "etl", "pasword": word, "dbtable": "t"}';
      const login = ['word = "made-up"', `glue.create_dynamic_frame.from_options("mysql", ${options})`];
      project.write({ "job.py": script([...wrong, ...login]) });
      const { stdout } = glueLens(project.root, "check", "--diff", "--unsafe-fixes");
      assert.match(stdout, /^ word = "\*{7}"$/m);
      assert.doesNotMatch(stdout, /made-up/);
    });
  });

  describe("standard input", () => {
    it("is Python unless it is named", () => {
      assert.match(checkInput(project.root, JOB_WITH_WARNING, "-").stdout, /^<stdin>:7:9: warning/);
      const { stdout } = checkInput(project.root, NOTEBOOK_WITH_WARNING, "--stdin-filename", "a.ipynb");
      assert.match(stdout, /^a\.ipynb:cell 2:3:5: warning/);
    });

    it("takes the config of the file that it represents", () => {
      project.write({ "jobs/glue-lens.json": '{ "rules": { "unknown-option": "error" } }' });
      const { stdout } = checkInput(project.root, JOB_WITH_WARNING, "-", "--stdin-filename", "jobs/new.py");
      assert.match(stdout, /^jobs\/new\.py:7:9: error/);
    });

    it("is printed fixed, with what remains on standard error", () => {
      const script = jobWithShare(MISSPELLED_KEY, GUESSABLE);
      project.write({ "job.py": "" });
      const { status, stdout, stderr } = checkInput(
        project.root,
        script,
        "--fix",
        "--stdin-filename",
        "job.py",
      );
      assert.deepEqual([status, stdout, read("job.py")], [1, fixedText(script), ""]);
      assert.match(stderr, /^job\.py:2:9: error/);
    });

    it("is printed as it came when it is excluded or can't be checked", () => {
      project.write({ "glue-lens.json": '{ "exclude": ["vendor"] }', "bad/glue-lens.json": "{" });
      for (const name of ["vendor/job.py", "bad/job.py", "job.ipynb", "job.txt"]) {
        const { stdout } = checkInput(project.root, JOB_WITH_WARNING, "--fix", "--stdin-filename", name);
        assert.equal(stdout, JOB_WITH_WARNING, name);
      }
    });

    it("is rejected together with paths", () => {
      const { status, stderr } = checkInput(project.root, "", "-", ".");
      assert.equal(status, 2);
      assert.match(stderr, /^error: standard input can't be checked together with paths/);
    });
  });
});

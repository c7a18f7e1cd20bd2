import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { JOB_WITH_ERROR } from "../support/jobs";
import { codeCell, notebook, NOTEBOOK_WITH_WARNING, OPTIONS_CELL, READ_CELL } from "../support/notebooks";
import { checkAsJson, glueLens, REPOSITORY } from "../support/program";
import { useProject } from "../support/project";

describe("glue-lens check on notebooks", () => {
  const project = useProject();
  const locations = (json: string): unknown[] => {
    project.write({ "job.ipynb": json });
    return checkAsJson(project.root).diagnostics.map(({ cell, range }) => [
      cell,
      range.start.line,
      range.start.column,
    ]);
  };
  const fixed = (json: string): string => {
    project.write({ "job.ipynb": json });
    assert.match(glueLens(project.root, "check", "--fix").stderr, /^Fixed \d/);
    return readFileSync(project.path("job.ipynb"), "utf8");
  };

  it("counts all cells, and locates a diagnostic within its cell", () => {
    assert.deepEqual(locations(NOTEBOOK_WITH_WARNING), [[2, 3, 5]]);
    const lines = glueLens(project.root, "check").stdout.split("\n");
    assert.match(lines[0] ?? "", /^job\.ipynb:cell 2:3:5: warning: /);
    assert.equal(lines[1], '  3 |     "dynamodb.split": "4",');
    assert.match(lines[3] ?? "", /= cell 3, line 1: Passed to/);
  });

  it("reads a source that is one string, and fields in any order", () => {
    const cells = [{ source: OPTIONS_CELL, cell_type: "code" }, codeCell(READ_CELL)];
    assert.deepEqual(locations(JSON.stringify({ nbformat: 4, cells })), [[1, 3, 5]]);
  });

  it("reads the NaN that Python writes into outputs", () => {
    const cells = [codeCell(OPTIONS_CELL, { outputs: [{ data: ["NUMBER", 1] }] }), codeCell(READ_CELL)];
    assert.deepEqual(locations(notebook(cells).replace('"NUMBER"', "NaN")), [[1, 3, 5]]);
  });

  it("takes the language from the kernel, or from the cell", () => {
    const cells = [codeCell(OPTIONS_CELL), codeCell(READ_CELL)];
    assert.equal(locations(notebook(cells, { kernelspec: { name: "my-env" } })).length, 1);
    assert.equal(
      locations(notebook(cells, { kernelspec: { name: "pysparkkernel", language: "" } })).length,
      1,
    );
    assert.deepEqual(locations(notebook(cells, { kernelspec: { name: "ir", language: "R" } })), []);
    const sql = codeCell(READ_CELL, { metadata: { vscode: { languageId: "sql" } } });
    assert.deepEqual(locations(notebook([codeCell(OPTIONS_CELL), sql])), []);
  });

  it("reads the cells of a Spark kernel as Scala", () => {
    const cells = [
      codeCell(
        "import com.amazonaws.services.glue._\nimport com.amazonaws.services.glue.util.JsonOptions\nval glue = new GlueContext(sc)",
      ),
      codeCell('val options = Map(\n  "dynamodb.input.tableName" -> "orders",\n  "dynamodb.split" -> "4")'),
      codeCell('glue.getSource("dynamodb", JsonOptions(options)).getDynamicFrame()'),
    ];
    for (const name of ["glue_spark", "spark", "scala"])
      assert.deepEqual(locations(notebook(cells, { kernelspec: { name } })), [[2, 3, 3]], name);
  });

  it("finds the mistakes in the example", () => {
    const { diagnostics } = checkAsJson(REPOSITORY, "examples/notebook_with_mistakes.ipynb");
    assert.deepEqual(
      diagnostics.map(({ cell, rule }) => [cell, rule]),
      [
        [2, "unknown-magic"],
        [4, "unknown-option"],
      ],
    );
  });

  it("says why a notebook can't be read, and checks the other files", () => {
    project.write({
      "a.ipynb": '{\n "cells": [made-up-secret',
      "b.ipynb": "",
      "c.ipynb": "[]",
      "d.ipynb": '{ "nbformat": 3, "worksheets": [] }',
      "e.ipynb": notebook([{ cell_type: "code", source: [1] }]),
      "f.ipynb": '{\n<<<<<<< HEAD\n "cells": []',
      "g.ipynb": "[".repeat(100_000),
      ".ipynb_checkpoints/a.ipynb": "",
      "job.py": JOB_WITH_ERROR,
    });
    const { status, stderr, diagnostics } = checkAsJson(project.root);
    assert.deepEqual([status, diagnostics.length], [2, 1]);
    assert.deepEqual(stderr.split("\n").slice(0, -2), [
      "error: a.ipynb: not valid notebook JSON: invalid symbol at line 2, column 12",
      "error: b.ipynb: not valid notebook JSON: the file is empty",
      'error: c.ipynb: not valid notebook JSON: it has no list of "cells"',
      "error: d.ipynb: nbformat 3 can't be read; save the notebook again in Jupyter to get nbformat 4",
      "error: e.ipynb: not valid notebook JSON: the source of cell 1 must be a string or a list of strings",
      "error: f.ipynb: not valid notebook JSON: a merge conflict at line 2, column 1",
      "error: g.ipynb: its JSON nests too deep",
    ]);
  });

  describe("with --fix", () => {
    it("leaves escapes, numbers, outputs and line ends as they were written", () => {
      const outputs = [{ output_type: "stream", text: ["dynamodb.split"], size: "NUMBER" }];
      const cell = codeCell(OPTIONS_CELL.replace('"4",', '"4", # é/😀'), { outputs });
      const json = `\uFEFF${notebook([codeCell("# 注文 😀"), cell, codeCell(READ_CELL)])}`
        .replace("é/", "\\u00E9\\/")
        .replace('"NUMBER"', "1.0e+3")
        .replaceAll("\n", "\r\n");
      assert.equal(fixed(json), json.replace('split\\"', 'splits\\"'));
    });

    it("gives a new line a string of its own", () => {
      const use = 'args = getResolvedOptions(sys.argv, ["JOB_NAME"])';
      const head = "import sys\nfrom awsglue.context import GlueContext\n";
      const added = "from awsglue.utils import getResolvedOptions\n";
      assert.equal(fixed(notebook([codeCell(head + use)])), notebook([codeCell(head + added + use)]));
    });

    it("keeps a source that is one string as one", () => {
      const withSource = (source: string): string =>
        notebook([codeCell("", { source }), codeCell(READ_CELL)]);
      assert.equal(fixed(withSource(OPTIONS_CELL)), withSource(OPTIONS_CELL.replace("split", "splits")));
    });
  });

  it("shows a diff of its JSON", () => {
    project.write({ "job.ipynb": NOTEBOOK_WITH_WARNING });
    const { stdout } = glueLens(project.root, "check", "--diff");
    assert.match(stdout, /^--- a\/job\.ipynb\n\+\+\+ b\/job\.ipynb\n@@ /);
    assert.match(stdout, /^\+ +" {4}\\"dynamodb\.splits\\": /m);
  });
});

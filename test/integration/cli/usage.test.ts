import assert from "node:assert/strict";
import { version } from "../../../package.json";
import { glueLens, REPOSITORY, type Run } from "../support/program";

const run = (...args: string[]): Run => glueLens(REPOSITORY, ...args);

describe("glue-lens", () => {
  it("prints its version", () => {
    const { status, stdout } = run("--version");
    assert.deepEqual([status, stdout], [0, `${version}\n`]);
  });

  it("prints help", () => {
    const { status, stdout } = run("--help");
    assert.equal(status, 0);
    assert.match(stdout, /check[^]*explain[^]*lsp/);
    assert.match(run("check", "--help").stdout, /--fail-on[^]*Exit codes/);
  });

  const wrongUses: readonly (readonly [args: string[], complaint: RegExp])[] = [
    [[], /Usage:/],
    [["chek"], /Did you mean check/],
    [["check", "--nope"], /unknown option/],
    [["check", "--format", "xml"], /pretty, json/],
    [["check", "--fail-on", "hint"], /error, warning, info/],
    [["check", "--glue-version", "4.5"], /4\.0, 5\.0/],
    [["explain"], /missing required argument/],
    [["lsp"], /--stdio/],
    [["lsp", "--stdio", "--nope"], /unknown option/],
  ];
  for (const [args, complaint] of wrongUses) {
    it(`exits with 2 on \`${["glue-lens", ...args].join(" ")}\``, () => {
      const { status, stdout, stderr } = run(...args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, complaint);
    });
  }
});

describe("glue-lens explain", () => {
  it("describes a rule, with its examples", () => {
    const { status, stdout } = run("explain", "unknown-option");
    assert.equal(status, 0);
    assert.match(stdout, /^unknown-option\n[^]*\nWrong\n[^]*\nRight\n/);
    assert.doesNotMatch(stdout, /```|\]\(/);
  });

  it("describes a connection type by direction, in any letter case", () => {
    const { stdout } = run("explain", "DynamoDB");
    assert.match(
      stdout,
      /Source options\n[^]*dynamodb\.input\.tableName[^]*Sink options\n[^]*dynamodb\.output/,
    );
  });

  it("describes a format", () => {
    assert.match(run("explain", "csv").stdout, /withHeader/);
  });

  it("describes both topics that share a name", () => {
    assert.match(run("explain", "parquet").stdout, /connection_type="parquet"[^]*format="parquet"/);
  });

  for (const [name, meant] of Object.entries({
    "unknown-optoin": "unknown-option",
    postgres: "postgresql",
  })) {
    it(`suggests ${meant} for ${name}`, () => {
      const { status, stdout, stderr } = run("explain", name);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.ok(stderr.includes(`Did you mean "${meant}"?`), stderr);
    });
  }

  it("lists the known names when none is similar", () => {
    const { status, stderr } = run("explain", "zzzzzzzz");
    assert.equal(status, 2);
    assert.match(stderr, /invalid-value[^]*dynamodb[^]*csv/);
  });
});

import assert from "node:assert/strict";
import { glueLens, REPOSITORY, type Run } from "../support/program";

const run = (line: string): Run => glueLens(REPOSITORY, ...line.split(" "));

function asJson(line: string): Record<string, unknown> {
  const { status, stdout, stderr } = run(`${line} --format json`);
  assert.deepEqual([status, stderr], [0, ""]);
  return JSON.parse(stdout);
}

describe("glue-lens splits", () => {
  it("prints the calculation steps and the option to paste", () => {
    const { status, stdout } = run("splits --worker-type g.1x --workers 10 --glue-version 5.0");
    assert.equal(status, 0);
    assert.deepEqual(stdout.split("\n"), [
      "G.1X on Glue 5.0",
      "  10 workers − 1 driver = 9 executors",
      "  9 executors × 4 slots = 36 splits",
      "",
      '"dynamodb.splits": "36"',
      "",
    ]);
  });

  it("says what it assumed and what it estimated", () => {
    assert.match(
      run("splits --worker-type R.2X --workers 10").stdout,
      /"72"[^]*6\.0 is assumed[^]*an estimate/,
    );
  });

  it("prints JSON", () => {
    const { executors, slotsPerExecutor, splits, estimated } = asJson(
      "splits --worker-type Standard --dpu 10 --glue-version 2.0",
    );
    assert.deepEqual([executors, slotsPerExecutor, splits, estimated], [17, 4, 68, false]);
  });
});

describe("glue-lens write-capacity", () => {
  it("prints the calculation steps and the answer", () => {
    const { status, stdout } = run(
      "write-capacity --worker-type G.2X --workers 5 --partitions 8 --wcu 1000 --percent 1.0",
    );
    assert.equal(status, 0);
    assert.match(
      stdout,
      /1000 WCU × 1 ÷ 8 tasks = 125 WCU per task\n\nParallel tasks: 8\nWCU per task: 125\n/,
    );
  });

  it("prints JSON", () => {
    const { slots, parallelTasks, wcuPerTask } = asJson(
      "write-capacity --worker-type Standard --dpu 10 --partitions 100 --on-demand",
    );
    assert.deepEqual([slots, parallelTasks, wcuPerTask], [68, 68, 294.12]);
  });
});

describe("the calculator commands", () => {
  const WRITE = "write-capacity --worker-type G.1X --workers 10";
  const wrongUses: readonly (readonly [line: string, complaint: RegExp])[] = [
    ["splits", /--worker-type: .*G\.1X.*Standard/],
    ["splits --worker-type G.1X", /--workers: .*2 or more/],
    ["splits --worker-type G.1X --workers 1 --format json", /--workers: .*2 or more/],
    ["splits --worker-type G.1X --workers -4", /--workers: .*2 or more/],
    ["splits --worker-type G.1X --workers 4 --dpu 4", /--dpu: .*counted in workers/],
    ["splits --worker-type R.1X --workers 4 --glue-version 3.0", /--glue-version: .*4\.0 and later/],
    ["splits --worker-type G.1X --workers 4 --format xml", /pretty, json/],
    [`${WRITE} --on-demand`, /--partitions: .*1 or more/],
    [`${WRITE} --partitions 8`, /--wcu: .*on-demand/],
    [`${WRITE} --partitions 8 --wcu 5 --on-demand`, /--wcu: .*either/],
    [`${WRITE} --partitions 8 --wcu 5 --percent 50`, /--percent: .*0\.1 to 1\.5/],
  ];
  for (const [line, complaint] of wrongUses) {
    it(`exit with 2 on \`${line}\``, () => {
      const { status, stdout, stderr } = run(line);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, complaint);
    });
  }
});

import assert from "node:assert/strict";
import fc from "fast-check";
import { WORKER_TYPES } from "../../../../server/src/catalog/workers";
import {
  calculateSplits,
  calculateWriteCapacity,
  type CalculatorInput,
  type Field,
  GLUE_VERSION_CHOICES,
  type Validated,
  validateField,
  WORKER_TYPE_CHOICES,
} from "../../../../server/src/ide/calculators";

function resultOf<Result>(outcome: Validated<Result>): Result {
  assert.ok(outcome.ok, JSON.stringify(outcome));
  return outcome.result;
}

const JOB = { workerType: "G.1X", workers: 10, glueVersion: "5.0" };
const WRITE = { ...JOB, partitions: 100, wcu: 1000 };
const STANDARD = { workerType: "Standard", dpu: 10, glueVersion: "2.0" };

describe("DynamoDB splits", () => {
  const OLD = ["0.9", "1.0", "2.0"];
  const FROM_4 = ["4.0", "5.0", "5.1", "6.0"];
  const FROM_3 = ["3.0", ...FROM_4];
  const tenWorkers: [type: string, versions: string[], slots: number, splits: number, estimated: boolean][] =
    [
      ["G.025X", FROM_3, 2, 18, true],
      ["G.1X", FROM_3, 4, 36, false],
      ["G.1X", OLD, 8, 72, false],
      ["G.2X", FROM_3, 8, 72, false],
      ["G.2X", OLD, 16, 144, false],
      ["G.4X", FROM_3, 16, 144, false],
      ["G.8X", FROM_3, 32, 288, false],
      ["G.12X", FROM_4, 48, 432, true],
      ["G.16X", FROM_4, 64, 576, true],
      ["R.1X", FROM_4, 4, 36, true],
      ["R.2X", FROM_4, 8, 72, true],
      ["R.4X", FROM_4, 16, 144, true],
      ["R.8X", FROM_4, 32, 288, true],
    ];
  for (const [workerType, versions, slots, splits, estimated] of tenWorkers) {
    it(`are ${splits} for ten ${workerType} workers on Glue ${versions.join(", ")}`, () => {
      for (const glueVersion of versions) {
        const result = resultOf(calculateSplits({ workerType, workers: 10, glueVersion }));
        assert.deepEqual(
          [result.executors, result.slotsPerExecutor, result.splits, result.estimated],
          [9, slots, splits, estimated],
        );
        assert.equal(/estimate/.test(result.notes.join()), estimated);
      }
    });
  }

  it("are rejected for every other pair of type and version, which the pick lists leave out", () => {
    for (const { name, glueVersions } of WORKER_TYPE_CHOICES.filter((type) => !type.countedInDpus)) {
      const expected = tenWorkers.flatMap(([type, versions]) => (type === name ? versions : [])).sort();
      const accepted = GLUE_VERSION_CHOICES.filter(
        (glueVersion) => calculateSplits({ workerType: name, workers: 10, glueVersion }).ok,
      );
      assert.deepEqual(accepted.toSorted(), expected);
      assert.deepEqual(glueVersions, accepted);
    }
  });

  it("count Standard in DPUs, as an estimate after Glue 2.0", () => {
    for (const glueVersion of GLUE_VERSION_CHOICES) {
      const { executors, splits, estimated } = resultOf(calculateSplits({ ...STANDARD, glueVersion }));
      assert.deepEqual([executors, splits, estimated], [17, 68, FROM_3.includes(glueVersion)]);
    }
  });

  it("show their calculation steps", () => {
    assert.deepEqual(resultOf(calculateSplits(JOB)).working, [
      "10 workers − 1 driver = 9 executors",
      "9 executors × 4 slots = 36 splits",
    ]);
    assert.deepEqual(resultOf(calculateSplits({ ...STANDARD, dpu: 2 })).working, [
      "(2 DPUs − 1) × 2 − 1 = 1 executor",
      "1 executor × 4 slots = 4 splits",
    ]);
  });

  it("take text in any letter case, and a version as a number", () => {
    assert.deepEqual(
      calculateSplits({ workerType: " g.1x", workers: "10 ", dpu: "", glueVersion: 5 }),
      calculateSplits(JOB),
    );
  });

  it("say when the version is assumed", () => {
    for (const glueVersion of [undefined, null, "", "auto", "AUTO"]) {
      const result = resultOf(calculateSplits({ ...JOB, glueVersion }));
      assert.deepEqual([result.glueVersion, result.glueVersionAssumed], ["6.0", true]);
      assert.match(result.notes.join(), /Glue 6\.0 is assumed/);
    }
    const { glueVersionAssumed, notes } = resultOf(calculateSplits(JOB));
    assert.deepEqual([glueVersionAssumed, notes], [false, []]);
  });

  it("say that G.025X is for streaming jobs", () => {
    assert.match(resultOf(calculateSplits({ ...JOB, workerType: "G.025X" })).notes.join(), /streaming/);
  });

  it("stop at the option's maximum, and say so", () => {
    const result = resultOf(calculateSplits({ ...JOB, workers: 300_001 }));
    assert.deepEqual([result.slots, result.splits], [1_200_000, 1_000_000]);
    assert.equal(result.working.at(-1), "min(1200000 slots, 1000000) = 1000000 splits");
    assert.match(result.notes.join(), /at most 1000000/);
  });
});

describe("DynamoDB write capacity", () => {
  const budgets: [title: string, input: CalculatorInput, slots: number, tasks: number, wcu: number][] = [
    ["AWS's example with 100 partitions", { ...STANDARD, partitions: 100, onDemand: true }, 68, 68, 294.12],
    ["AWS's example with 20 partitions", { ...STANDARD, partitions: 20, onDemand: true }, 68, 20, 1000],
    ["an on-demand table", { ...JOB, partitions: 100, onDemand: "true" }, 36, 36, 555.56],
    [
      "a provisioned table",
      { ...WRITE, workerType: "G.2X", workers: 5, partitions: 8, percent: "1.0" },
      32,
      8,
      125,
    ],
    ["a table too small for its job", { ...WRITE, wcu: 1, percent: 0.1 }, 36, 36, 0.0028],
  ];
  for (const [title, input, ...expected] of budgets) {
    it(`is divided among the tasks for ${title}`, () => {
      const { slots, parallelTasks, wcuPerTask } = resultOf(calculateWriteCapacity(input));
      assert.deepEqual([slots, parallelTasks, wcuPerTask], expected);
    });
  }

  it("shows its calculation steps", () => {
    assert.deepEqual(resultOf(calculateWriteCapacity(WRITE)).working.slice(1), [
      "9 executors × 4 slots = 36 slots",
      "min(100 partitions, 36 slots) = 36 parallel tasks",
      "1000 WCU × 0.5 ÷ 36 tasks = 13.89 WCU per task",
    ]);
  });
});

describe("the calculators' input", () => {
  const TWO_OR_MORE = /whole number of 2 or more/;
  const refusals: [change: CalculatorInput, field: Field, message: RegExp][] = [
    [{ workerType: "G.3X" }, "workerType", /G\.1X, G\.2X, .* or Standard/],
    [{ workerType: ["G.1X"] }, "workerType", /G\.1X/],
    [{ workers: 1 }, "workers", /2 or more\. With 1, nothing is left/],
    [{ workers: 2.5 }, "workers", TWO_OR_MORE],
    [{ workers: "-3" }, "workers", TWO_OR_MORE],
    [{ workers: "ten" }, "workers", TWO_OR_MORE],
    [{ workers: "0x10" }, "workers", TWO_OR_MORE],
    [{ workers: "" }, "workers", TWO_OR_MORE],
    [{ workers: 1e308 }, "workers", /from 2 to 2147483647/],
    [{ dpu: 10 }, "dpu", /G\.1X is counted in workers/],
    [{ workerType: "Standard" }, "workers", /Standard is counted in DPUs/],
    [{ workerType: "Standard", workers: null, dpu: 1 }, "dpu", TWO_OR_MORE],
    [{ glueVersion: "4.5" }, "glueVersion", /4\.0, 5\.0, .* or auto/],
    [{ workerType: "G.4X", glueVersion: "2.0" }, "glueVersion", /3\.0 and later.*G\.1X, G\.2X or Standard/],
    [{ partitions: 0 }, "partitions", /1 or more/],
    [{ wcu: 0 }, "wcu", /1 or more/],
    [{ wcu: null }, "wcu", /1 or more, or .* on-demand/],
    [{ onDemand: true }, "wcu", /either/],
    [{ onDemand: "maybe" }, "onDemand", /true or false/],
    [{ percent: 0.09 }, "percent", /from 0\.1 to 1\.5, .*capacity\.$/],
    [{ percent: 1.51 }, "percent", /from 0\.1 to 1\.5/],
    [{ percent: "80" }, "percent", /from 0\.1 to 1\.5.*write 0\.8\./],
  ];
  for (const [change, field, message] of refusals) {
    it(`is rejected with ${JSON.stringify(change)}, as it is typed and at the end`, () => {
      const input = { ...WRITE, ...change };
      const outcome = calculateWriteCapacity(input);
      assert.ok(!outcome.ok);
      assert.equal(outcome.field, field);
      assert.match(outcome.message, message);
      assert.equal(validateField(field, input), outcome.message);
    });
  }

  it("is validated one field at a time, before the others are known", () => {
    const answers: [Field, unknown][] = [
      ["workerType", "r.1x"],
      ["workers", "2"],
      ["dpu", "2"],
      ["glueVersion", "2"],
      ["partitions", "1"],
      ["wcu", "1"],
      ["percent", ".1"],
      ["percent", "1.5"],
    ];
    for (const [field, value] of answers) assert.equal(validateField(field, { [field]: value }), undefined);
  });

  it("gives a validation error or positive, finite numbers, whatever it is", () => {
    const mostly = (usual: fc.Arbitrary<unknown>) =>
      fc.oneof({ weight: 12, arbitrary: usual }, fc.anything(), fc.double());
    const size = mostly(fc.integer({ min: -1 }));
    const inputs = fc.record({
      workerType: mostly(fc.constantFrom(...WORKER_TYPES.map(({ name }) => name))),
      workers: size,
      glueVersion: mostly(fc.constantFrom(...GLUE_VERSION_CHOICES)),
      partitions: size,
      wcu: size,
      percent: mostly(fc.double({ min: 0.1, max: 1.5 })),
    });
    const holds = fc.property(inputs, (input) => {
      for (const outcome of [calculateSplits(input), calculateWriteCapacity(input)]) {
        assert.doesNotMatch(JSON.stringify(outcome), /NaN|Infinity|null|undefined/);
        const figures = Object.values(outcome.ok ? outcome.result : {}).filter((v) => typeof v === "number");
        assert.ok(figures.every((figure) => figure > 0 && Number.isFinite(figure)));
      }
    });
    fc.assert(holds, { numRuns: 1000 });
  });
});

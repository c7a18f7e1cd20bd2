/** Sets the figures against the targets. */
import type { Scaling } from "./checking";
import type { Drift, Typing } from "./editing";

/** Growth up to this counts as flat, as the resident size wanders with garbage collection. */
const FLAT = 1.1;

/** Lists hold Glue Lens, Pyright and Ruff, in that order. */
export interface Results {
  readonly start: readonly number[];
  /** The empty server comes fourth. */
  readonly short: readonly Typing[];
  readonly long: readonly Typing[];
  readonly nested: readonly Typing[];
  readonly completion: number;
  readonly edits: number;
  readonly drift: Drift;
  readonly length: Scaling;
  readonly files: Scaling;
  readonly unparsed: boolean;
}

type Verdict = readonly [ratio: string, target: string, met?: boolean];

/** Rows of measure, three figures, ratio, target and verdict. */
export function judge(results: Results): string[][] {
  const { start, completion, drift, unparsed } = results;
  const short = results.short.map(({ keystroke }) => keystroke);
  const long = results.long.map(({ keystroke }) => keystroke);
  const nested = results.nested.map(({ keystroke }) => keystroke);
  const [, pyrightShort = NaN, , empty = NaN] = short;
  const memory = results.long.map(({ peakMemory }) => peakMemory);
  const [ours = NaN, , ruff = NaN] = long;
  const [ourMemory = NaN, pyrightMemory = NaN] = memory;
  const share = ourMemory / pyrightMemory;
  return [
    row("Start to first diagnostics, 200 lines", start.map(ms), fasterThanPyright(start, 5)),
    row("Keystroke to diagnostics, 200 lines", short.map(ms), fasterThanPyright(short, 30)),
    row(
      "The same, with a server that checks nothing",
      [ms(empty), ms(pyrightShort)],
      fasterThanPyright([empty, pyrightShort]),
    ),
    row("Keystroke to diagnostics, 2,000 lines", long.map(ms), fasterThanPyright(long, 25)),
    row("The same, against Ruff", long.map(ms), atMost(ours / ruff, 2, "Ruff's time")),
    row("The same, all in one function", nested.map(ms), fasterThanPyright(nested)),
    row("Completion, 2,000 lines", [ms(completion)], atMost(completion / ours, 1, "a keystroke")),
    row("Peak memory, 2,000 lines", memory.map(mb), [
      `${(100 * share).toFixed(0)}% of Pyright's`,
      "≤ 40%",
      share <= 0.4,
    ]),
    row(
      `Memory over ${results.edits.toLocaleString("en-US")} edits`,
      [`${mb(drift.early)} → ${mb(drift.late)}, peak ${mb(drift.peak)}`],
      atMost(drift.late / drift.early, FLAT, "the size"),
    ),
    scalingRow("`check`, 2,000 → 20,000 lines", results.length),
    scalingRow("`check`, 30 → 300 files", results.files),
    row("Python with nothing of Glue", [unparsed ? "not parsed" : "parsed"], ["", "not parsed", unparsed]),
  ];
}

function row(measure: string, figures: readonly string[], [ratio, target, met]: Verdict): string[] {
  const [ours = "", pyright = "", ruff = ""] = figures;
  return [measure, ours, pyright, ruff, ratio, target, met === undefined ? "" : met ? "met" : "**missed**"];
}

function scalingRow(measure: string, { small, large }: Scaling): string[] {
  return row(measure, [`${ms(small)} → ${ms(large)}`], atMost(large / small, 12, "the time"));
}

/** A row without a `factor` has no target. */
function fasterThanPyright([ours = NaN, pyright = NaN]: readonly number[], factor?: number): Verdict {
  const ratio = `${(pyright / ours).toFixed(1)}× Pyright's speed`;
  return factor === undefined ? [ratio, ""] : [ratio, `≥ ${factor}×`, pyright / ours >= factor];
}

function atMost(ratio: number, limit: number, of: string): Verdict {
  return [`${ratio.toFixed(2)}× ${of}`, `≤ ${limit}×`, ratio <= limit];
}

function ms(time: number): string {
  return `${time.toFixed(time < 100 ? 1 : 0)} ms`;
}

function mb(size: number): string {
  return `${size.toFixed(0)} MB`;
}

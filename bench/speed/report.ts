/** Collects results, compares them with their targets, and formats them as Markdown tables. */
import { table } from "../table";
import { SITES, type Site } from "./script";

const SCALING_LIMIT = 12;

/** The cells for ratio, target and verdict. */
export type Verdict = readonly [ratio: string, target: string, verdict: string];

export class Report {
  private readonly keystrokeRows: string[][] = [];
  private readonly otherRows: string[][] = [];

  addKeystrokes(script: string, times: ReadonlyMap<Site, number>, ruff: string, verdict: Verdict): void {
    this.keystrokeRows.push([script, ...SITES.map((site) => ms(times.get(site))), ruff, ...verdict]);
  }

  add(measure: string, glueLens: string, pyright: string, verdict: Verdict): void {
    this.otherRows.push([measure, glueLens, pyright, ...verdict]);
  }

  /** `isComplete` is false if the server gave up on the input, which would make any time meaningless. */
  addScaling(measure: string, small = NaN, large = NaN, isComplete = true): void {
    const verdict = atMost(large / small, SCALING_LIMIT, "the time");
    const incomplete: Verdict = ["not checked to the end", verdict[1], verdictOf(false)];
    this.add(measure, `${ms(small)} → ${ms(large)}`, "", isComplete ? verdict : incomplete);
  }

  toString(): string {
    const verdict = ["Ratio", "Target", "Verdict"];
    return [
      [["Keystroke to diagnostics", ...SITES, "Ruff", ...verdict], ...this.keystrokeRows],
      [["Measure", "Glue Lens", "Pyright", ...verdict], ...this.otherRows],
    ]
      .filter((rows) => rows.length > 1)
      .map(table)
      .join("\n\n");
  }
}

/** The ratio is NaN when the peer was not measured, and there is then no verdict. */
export function atMost(ratio: number, limit: number, of: string): Verdict {
  return compared(ratio, of, `≤ ${limit}×`, ratio <= limit);
}

export function atLeast(ratio: number, limit: number, of: string): Verdict {
  return compared(ratio, of, `≥ ${limit}×`, ratio >= limit);
}

function compared(ratio: number, of: string, target: string, isMet: boolean): Verdict {
  if (Number.isNaN(ratio)) return ["", target, ""];
  return [`${ratio.toFixed(ratio < 2 ? 2 : 1)}× ${of}`, target, verdictOf(isMet)];
}

export function verdictOf(isMet: boolean): string {
  return isMet ? "met" : "**missed**";
}

export function ms(time = NaN): string {
  return Number.isNaN(time) ? "" : `${time.toFixed(time < 100 ? 1 : 0)} ms`;
}

export function mb(size = NaN): string {
  return Number.isNaN(size) ? "" : `${size.toFixed(0)} MB`;
}

export function count(value: number): string {
  return value.toLocaleString("en-US");
}

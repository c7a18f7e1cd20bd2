/** Collects results, compares them with their targets, and formats them as Markdown tables. */
import { table } from "../table";
import { SITES, type Site } from "./script";

const SCALING_LIMIT = 12;

/** The cells for ratio, target and status. */
export type Comparison = readonly [ratio: string, target: string, status: string];

export class Report {
  private readonly keystrokeRows: string[][] = [];
  private readonly otherRows: string[][] = [];

  addKeystrokes(
    script: string,
    times: ReadonlyMap<Site, number>,
    ruff: string,
    comparison: Comparison,
  ): void {
    this.keystrokeRows.push([script, ...SITES.map((site) => ms(times.get(site))), ruff, ...comparison]);
  }

  add(measure: string, glueLens: string, pyright: string, comparison: Comparison): void {
    this.otherRows.push([measure, glueLens, pyright, ...comparison]);
  }

  /** `isComplete` is false if the server gave up on the input, which would make any time meaningless. */
  addScaling(measure: string, small = NaN, large = NaN, isComplete = true): void {
    const comparison = atMost(large / small, SCALING_LIMIT, "the time");
    const incomplete: Comparison = ["not checked to the end", comparison[1], statusOf(false)];
    this.add(measure, `${ms(small)} → ${ms(large)}`, "", isComplete ? comparison : incomplete);
  }

  toString(): string {
    const comparison = ["Ratio", "Target", "Status"];
    return [
      [["Keystroke to diagnostics", ...SITES, "Ruff", ...comparison], ...this.keystrokeRows],
      [["Measure", "Glue Lens", "Pyright", ...comparison], ...this.otherRows],
    ]
      .filter((rows) => rows.length > 1)
      .map(table)
      .join("\n\n");
  }
}

/** The ratio is NaN when the peer was not measured, and there is then no status. */
export function atMost(ratio: number, limit: number, of: string): Comparison {
  return compared(ratio, of, `≤ ${limit}×`, ratio <= limit);
}

export function atLeast(ratio: number, limit: number, of: string): Comparison {
  return compared(ratio, of, `≥ ${limit}×`, ratio >= limit);
}

function compared(ratio: number, of: string, target: string, isMet: boolean): Comparison {
  if (Number.isNaN(ratio)) return ["", target, ""];
  return [`${ratio.toFixed(ratio < 2 ? 2 : 1)}× ${of}`, target, statusOf(isMet)];
}

export function statusOf(isMet: boolean): string {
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

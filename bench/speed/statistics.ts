/** Measures time and memory, and summarises samples. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** The time is in milliseconds. */
export async function timed<T>(work: () => T | Promise<T>): Promise<[time: number, result: T]> {
  const start = performance.now();
  const result = await work();
  return [performance.now() - start, result];
}

/** Returns the resident set size in MB. Only Linux tracks the peak; elsewhere it equals the current size. */
export function memoryOf(pid: number): { current: number; peak: number } {
  if (process.platform === "linux") {
    const status = readFileSync(`/proc/${pid}/status`, "utf8");
    const read = (field: string): number =>
      Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
    return { current: read("VmRSS"), peak: read("VmHWM") };
  }
  const kilobytes =
    process.platform === "win32"
      ? numberFrom("powershell", "-NoProfile", "-Command", `(Get-Process -Id ${pid}).WorkingSet64`) / 1024
      : numberFrom("ps", "-o", "rss=", "-p", String(pid));
  return { current: kilobytes / 1024, peak: kilobytes / 1024 };
}

function numberFrom(command: string, ...args: readonly string[]): number {
  return Number(execFileSync(command, args, { encoding: "utf8" }));
}

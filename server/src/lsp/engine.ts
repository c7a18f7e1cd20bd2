/** Tunes V8 for a server that stays open all day beside an editor. */
import { setFlagsFromString } from "node:v8";

const FLAGS = [
  // Optimising a grammar's huge lexer costs more than it saves, since an edit parses one statement.
  "--no-wasm-dynamic-tiering",
  "--no-wasm-tier-up",
  // Most of the parser runtime is never called.
  "--wasm-lazy-compilation",
  // Each keystroke discards the last analysis. By default the heap grows to four times what is live.
  "--heap-growing-percent=30",
];

/** Must run before a grammar is loaded. */
export function tuneEngine(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}

/** Tunes V8 for a server that stays open all day beside an editor. */
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";

const FLAGS = [
  // Optimising a grammar's huge lexer costs more than it saves, since an edit parses one statement.
  "--no-wasm-dynamic-tiering",
  "--no-wasm-tier-up",
  // Most of the parser runtime is never called.
  "--wasm-lazy-compilation",
  // Each keystroke leaves garbage behind. By default the heap grows to four times what is live.
  "--heap-growing-percent=30",
];

/** Node's own compiled code is void once a flag has changed, so what the server needs of it is loaded first. */
const BUILT_INS = ["child_process", "crypto", "fs/promises", "net", "os", "timers/promises"];

/** Must run before the program is compiled, as cached code holds only under the flags that it was made with. */
export function tuneEngine(): void {
  const load = createRequire(__filename);
  for (const name of BUILT_INS) load(`node:${name}`);
  for (const flag of FLAGS) setFlagsFromString(flag);
}

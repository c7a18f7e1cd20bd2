/** The abstract interpreter. It evaluates a script's IR without running it, and knows no language and no library. */
import { LimitError } from "../base/limits";
import { evaluateUncalledFunctions } from "./calls/uncalled";
import { runRegion } from "./control-flow/regions";
import { executeBlock } from "./execute";
import type { InterpreterState } from "./state";

/** Leaves the results in `state`, where the library models have recorded what they saw. */
export function interpret(state: InterpreterState): void {
  try {
    runRegion(state, "return", () => executeBlock(state, state.script.statements));
    evaluateUncalledFunctions(state);
  } catch (error) {
    // Blocks, calls and expressions each have a depth limit, but together they can still overflow the stack.
    throw error instanceof RangeError
      ? new LimitError("its blocks and calls nest too deep to follow")
      : error;
  }
}

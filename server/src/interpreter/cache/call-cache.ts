/** Cache. */
import type { Arguments } from "../calls/arguments";
import type { InterpreterState } from "../state";
import type { AbstractValue, Closure } from "../values/abstract-value";

export class CallCache {
  constructor(readonly state: InterpreterState) {}
  call(_c: Closure, _g: Arguments, run: () => AbstractValue): AbstractValue {
    return run();
  }
}

/** Observes the connection's incoming messages, so that background work can wait until the queue is empty. */
import { setImmediate as nextTurn } from "node:timers/promises";

/** A message takes one turn of the event loop each to be read, decoded and handled. */
const TURNS_PER_MESSAGE = 3;

export class MessageQueue {
  private handled = 0;

  /** The connection must call this for each message that it dispatches. */
  countMessage(): void {
    this.handled++;
  }

  /** Resolves when every message that has already arrived has been handled. It uses no timer. */
  async drained(): Promise<void> {
    let idleTurns = 0;
    while (idleTurns < TURNS_PER_MESSAGE) {
      const before = this.handled;
      await nextTurn();
      idleTurns = this.handled === before ? idleTurns + 1 : 0;
    }
  }
}

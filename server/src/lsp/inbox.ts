import { setImmediate as nextTurn } from "node:timers/promises";
import type { MessageStrategy } from "./library";

export interface Inbox {
  /** For the connection, so that messages are counted as it handles them. */
  readonly strategy: MessageStrategy;
  /** Resolves when every message that has already arrived has been handled. No clock is involved. */
  drained(): Promise<void>;
}

/** A message takes one turn of the event loop each to be read, decoded and handled. */
const TURNS_PER_MESSAGE = 3;

export function createInbox(): Inbox {
  let handled = 0;
  return {
    strategy: {
      handleMessage(message, next) {
        handled++;
        return next(message);
      },
    },
    async drained() {
      let quietTurns = 0;
      while (quietTurns < TURNS_PER_MESSAGE) {
        const before = handled;
        await nextTurn();
        quietTurns = handled === before ? quietTurns + 1 : 0;
      }
    },
  };
}

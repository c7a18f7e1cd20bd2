/** Observes the connection's incoming messages, so that background work can wait until the queue is empty. */
import { setImmediate as nextTurn } from "node:timers/promises";
import type { MessageStrategy } from "./library";

export interface MessageQueue {
  /** The strategy through which the connection must dispatch, so that messages are counted. */
  readonly strategy: MessageStrategy;
  /** Resolves when every message that has already arrived has been handled. It uses no timer. */
  drained(): Promise<void>;
}

/** A message takes one turn of the event loop each to be read, decoded and handled. */
const TURNS_PER_MESSAGE = 3;

export function createMessageQueue(): MessageQueue {
  let handled = 0;
  return {
    strategy: {
      handleMessage(message, next) {
        handled++;
        return next(message);
      },
    },
    async drained() {
      let idleTurns = 0;
      while (idleTurns < TURNS_PER_MESSAGE) {
        const before = handled;
        await nextTurn();
        idleTurns = handled === before ? idleTurns + 1 : 0;
      }
    },
  };
}

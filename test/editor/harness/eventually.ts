import { setTimeout } from "node:timers/promises";

/** How long a condition may take. Only a failing test waits this long, so it is generous. */
export const WAIT_TIMEOUT_MS = 60_000;

/** Above the waits within a test, so that a failure names the condition and not just the test. */
export const TEST_TIMEOUT_MS = 3 * WAIT_TIMEOUT_MS;

/** Repeats `attempt` until it stops throwing, and gives its result or its last error. */
export async function eventually<T>(attempt: () => T | PromiseLike<T>): Promise<T> {
  const deadline = Date.now() + WAIT_TIMEOUT_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}

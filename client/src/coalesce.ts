/** Long enough that steady typing or a held arrow key asks nothing. */
const QUIET_MS = 120;

/** Returns a trigger. A burst of triggers runs `task` once, and runs never overlap. */
export function coalesce(task: () => Promise<void>, onError: (error: unknown) => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  let running = false;
  const trigger = (): void => {
    clearTimeout(timer);
    timer = setTimeout(run, QUIET_MS);
  };
  const run = (): void => {
    if (running) {
      trigger();
      return;
    }
    running = true;
    task()
      .catch(onError)
      .finally(() => (running = false));
  };
  return trigger;
}

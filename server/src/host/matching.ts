/** Decides which of a project's scripts a job runs. */
import path from "node:path";
import type { Job } from "../ir/job";

/** Takes the file that defines the job. Nothing when no script fits, or several fit equally. */
export type Matcher = (job: Job, definition: string) => string | undefined;

export function createMatcher(scripts: readonly string[]): Matcher {
  const byName = new Map<string, string[]>();
  for (const script of scripts) {
    const name = path.basename(script).normalize();
    const namesakes = byName.get(name) ?? [];
    byName.set(name, namesakes);
    namesakes.push(script);
  }

  return ({ scriptTail = [], besideScript }, definition) => {
    const tail = scriptTail.map((part) => part.normalize());
    const name = tail.at(-1) ?? "";
    const namesakes = byName.get(name) ?? [];
    if (besideScript === true) {
      // Glue Studio names both files after the job, whatever the script is called in S3.
      const twins = byName.get(path.parse(definition).name.normalize() + path.extname(name)) ?? [];
      const beside = [...namesakes, ...twins].find(
        (script) => path.dirname(script) === path.dirname(definition),
      );
      if (beside !== undefined) return beside;
    }
    const [best, next] = namesakes
      .map((script) => ({ script, length: sharedTailLength(script, tail) }))
      .sort((a, b) => b.length - a.length);
    return best?.length === next?.length ? undefined : best?.script;
  };
}

function sharedTailLength(script: string, tail: readonly string[]): number {
  const parts = script.normalize().split(path.sep);
  let length = 0;
  while (length < tail.length && parts.at(-1 - length) === tail.at(-1 - length)) length++;
  return length;
}

/** Runs the interpreter alone, for tests of what it records. */
import { languageOf } from "../../../server/src/ide/languages";
import { traceScript } from "../../../server/src/libraries";
import { readWasm } from "./service";

const frontends = new Map();

export async function trace(text: string, uri = "file:///job.py") {
  const language = languageOf({ uri, text });
  if (language === undefined) throw new Error(`${uri} has no language`);
  if (!frontends.has(language)) frontends.set(language, language.load(readWasm));
  return traceScript((await frontends.get(language)).parse({ id: uri, text }), language.runtime);
}

/** How often the body of the Python function `name` is evaluated. */
export async function evaluationsOf(name: string, text: string) {
  const { invocations } = await trace(text);
  return invocations.filter(({ start }) => text.startsWith(`def ${name}(`, start)).length;
}

/** Lowers string expressions in both languages, for tests of source maps and embedded languages. */
import assert from "node:assert/strict";
import { loadPython } from "../../../server/src/frontends/python";
import { loadScala } from "../../../server/src/frontends/scala";
import { type Segment, sourceEndOf, sourceStartOf, toMappedText } from "../../../server/src/ir/string";
import { writtenSegments } from "../../../server/src/ir/string-expressions";
import { readWasm } from "./service";

const FRONTENDS = { python: loadPython(readWasm), scala: loadScala(readWasm) };

export type Language = keyof typeof FRONTENDS;

/** The expression follows other code, so that an offset relative to its line or literal would be wrong. */
export async function lowerString(language: Language, expression: string) {
  const text = `first()\n${language === "scala" ? "val " : ""}value = ${expression}\n`;
  const statement = (await FRONTENDS[language]).parse({ id: "file:///job", text }).statements.at(-1);
  assert.ok(statement?.kind === "assign", expression);
  return { text, segments: writtenSegments(statement.value) };
}

/** Each character of the segments, paired with its source in `text`. */
export function characterSources(text: string, segments: readonly Segment[]) {
  const mapped = toMappedText(segments);
  return mapped.characters
    .split("")
    .map((character, index) => [
      character,
      text.slice(sourceStartOf(mapped, index), sourceEndOf(mapped, index)),
    ]);
}

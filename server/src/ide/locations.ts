import type { Span } from "../base/span";
import type { Location, Settings } from "./api";

/** For a span in a job's definition, whose text the shells may not have open. */
export function locate({ document, start, end }: Span, { relatedFiles }: Settings): Location | undefined {
  const text = relatedFiles?.get(document);
  if (text === undefined) return undefined;
  const position = (offset: number): Location["range"]["start"] => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
  };
  return { uri: document, range: { start: position(start), end: position(end) } };
}

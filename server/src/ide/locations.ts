import type { Span } from "../base/span";
import { dependencyOf, type ProjectContext } from "../project/context";
import type { Location } from "./api";

/** Converts a span in a dependency to a location. The shells cannot, because they may not have that file open. */
export function locate({ document, start, end }: Span, context: ProjectContext): Location | undefined {
  const text = dependencyOf(context, document)?.text;
  if (text === undefined) return undefined;
  const position = (offset: number): Location["range"]["start"] => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
  };
  return { uri: document, range: { start: position(start), end: position(end) } };
}

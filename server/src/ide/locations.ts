import { createLineIndex, type Location, rangeAt } from "../base/line-index";
import { memoize } from "../base/memoize";
import type { Source, Span } from "../base/span";
import { dependencyOf, type ProjectContext } from "../project/context";

const linesOf = memoize(({ text }: Source) => createLineIndex(text));

/** Converts a span in a dependency to a location. The shells cannot, because they may not have that file open. */
export function locate({ document, start, end }: Span, context: ProjectContext): Location | undefined {
  const source = dependencyOf(context, document);
  return source && { uri: document, range: rangeAt(linesOf(source), start, end) };
}

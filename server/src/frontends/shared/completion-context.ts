/** The language-independent part of finding completion contexts. */
import type { Source } from "../../base/span";
import { CURSOR } from "../../ir/completion-marker";
import type { CompletionContext } from "../frontend";

/** The number of characters on each side of the cursor that are searched for a name. */
export const MAX_NAME_LENGTH = 200;

/** The context for a member name, if the cursor follows a dot. */
export function memberContexts({ id: document, text }: Source, offset: number): CompletionContext[] {
  const head = /\.([A-Za-z_]\w*)?$/.exec(text.slice(Math.max(offset - MAX_NAME_LENGTH, 0), offset));
  if (head === null) return [];
  const tail = /^\w*/.exec(text.slice(offset, offset + MAX_NAME_LENGTH))?.[0] ?? "";
  const span = { document, start: offset - (head[1]?.length ?? 0), end: offset + tail.length };
  const source = { id: document, text: text.slice(0, span.start) + CURSOR + text.slice(span.end) };
  return [{ source, span, extraEdits: [], writeKey: () => undefined, writeValue: () => undefined }];
}

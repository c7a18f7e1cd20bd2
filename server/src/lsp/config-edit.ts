/** Adds a list item to a config's text with one insertion. The parser's `modify` would reformat the lines around it. */
import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser/lib/esm/main.js";
import { indentAt } from "../base/line-index";

export interface ConfigInsertion {
  readonly offset: number;
  readonly content: string;
}

/** `text` must be a valid config. The list and its parent objects are created if they are missing. */
export function appendToList(text: string, list: readonly string[], item: string): ConfigInsertion {
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const root = parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
  if (root === undefined) {
    const separator = /(^|\n)$/.test(text) ? "" : newline;
    return {
      offset: text.length,
      content: separator + ["{", `  ${memberFor(list, item)}`, "}", ""].join(newline),
    };
  }

  let [container, missing] = [root, list];
  for (const name of list) {
    const child = findNodeAtLocation(container, [name]);
    if (child === undefined) break;
    [container, missing] = [child, missing.slice(1)];
  }
  const member = memberFor(missing, item);
  const last = container.children?.at(-1);
  if (last === undefined) {
    const isOnOneLine = !text.slice(container.offset, endOf(container)).includes("\n");
    const content = isOnOneLine ? member : `${newline}${indentAt(text, container.offset)}  ${member}`;
    return { offset: container.offset + 1, content };
  }

  const startsLine = /\n[ \t]*$/.test(text.slice(container.offset, last.offset));
  const separator = startsLine ? newline + indentAt(text, last.offset) : " ";
  // A comment at the end of the last member's line stays with that member.
  const hasComment = startsLine && /^[ \t,]*\/[/*]/.test(text.slice(endOf(last)));
  return hasComment
    ? { offset: container.offset + 1, content: `${separator}${member},` }
    : { offset: endOf(last), content: `,${separator}${member}` };
}

function memberFor([name, ...rest]: readonly string[], item: string): string {
  if (name === undefined) return JSON.stringify(item);
  const inner = memberFor(rest, item);
  return `${JSON.stringify(name)}: ${rest.length === 0 ? `[${inner}]` : `{ ${inner} }`}`;
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}

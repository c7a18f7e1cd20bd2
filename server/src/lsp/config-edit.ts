/** Adds to a config's text by one insertion. The parser's own `modify` would lay the lines around it out anew. */
import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser/lib/esm/main.js";

export interface Addition {
  readonly offset: number;
  readonly content: string;
}

/** `text` is a valid config. The list, and any object on the way to it, is made if it is not there. */
export function appendToList(text: string, list: readonly string[], item: string): Addition {
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const root = parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
  if (root === undefined) {
    const gap = /(^|\n)$/.test(text) ? "" : newline;
    return { offset: text.length, content: gap + ["{", `  ${memberFor(list, item)}`, "}", ""].join(newline) };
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
  const gap = startsLine ? newline + indentAt(text, last.offset) : " ";
  // A comment at the end of the last member's line stays with that member.
  const hasComment = startsLine && /^[ \t,]*\/[/*]/.test(text.slice(endOf(last)));
  return hasComment
    ? { offset: container.offset + 1, content: `${gap}${member},` }
    : { offset: endOf(last), content: `,${gap}${member}` };
}

function memberFor([name, ...rest]: readonly string[], item: string): string {
  if (name === undefined) return JSON.stringify(item);
  const inner = memberFor(rest, item);
  return `${JSON.stringify(name)}: ${rest.length === 0 ? `[${inner}]` : `{ ${inner} }`}`;
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1, offset))?.[0] ?? "";
}

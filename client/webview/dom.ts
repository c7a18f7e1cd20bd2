/** Builds the page from nodes. No text is ever parsed as HTML. */

export type Child = Node | string | false | undefined;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className !== "") element.className = className;
  element.append(...compact(children));
  return element;
}

export function compact(children: readonly Child[]): (Node | string)[] {
  return children.flatMap((child) => (child ? [child] : []));
}

/** `name` is the tooltip, and identifies the button across renders. */
export function button(
  className: string,
  name: string,
  onClick: () => void,
  ...children: Child[]
): HTMLElement {
  const element = h("button", className, ...children);
  element.title = name;
  // The first click may rerender the list, so the second of a double click would land on another row.
  element.addEventListener("click", ({ detail }) => {
    if (detail <= 1) onClick();
  });
  return element;
}

/** VS Code opens the link in the user's browser. */
export function docsLink(url: string | undefined): Child {
  if (!url?.startsWith("https://")) return undefined;
  const link = h("a", "", "Documentation");
  link.href = url;
  return link;
}

/** Renders catalog text, in which backticks mark code. */
export function prose(text: string): Child[] {
  return text.split("`").map((part, index) => (index % 2 === 0 ? part : h("code", "", part)));
}

/** A long key wraps at its dots. */
export function breakable(text: string): Child[] {
  return text.split(/(?<=[a-z]\.)(?=[a-z])/i).flatMap((part) => [part, h("wbr", "")]);
}

export function keyName(key: string): HTMLElement {
  return h("span", "key", ...breakable(key));
}

const RING = "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2";

const ICONS = {
  add: "M8 3v10M3 8h10",
  check: "m3 8.5 3.5 3.5L13 4.5",
  error: `${RING}M5.7 5.7l4.6 4.6m0-4.6-4.6 4.6`,
  warning: "M8 2 1.5 13.5h13zM8 6v4m0 1.2v.6",
  info: `${RING}M8 7.5V11M8 5v.7`,
  hint: `${RING}M8 7.5V11M8 5v.7`,
  unchecked: "M8 7a1 1 0 1 0 0 2 1 1 0 0 0 0-2",
  back: "M10 3 5 8l5 5",
};

export function icon(name: keyof typeof ICONS): Node {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  const path = document.createElementNS(namespace, "path");
  path.setAttribute("d", ICONS[name]);
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", `icon ${name}`);
  svg.setAttribute("aria-hidden", "true");
  svg.append(path);
  return svg;
}

export function section(title: string, rows: readonly Child[]): Child {
  return rows.length > 0 && h("section", "", h("h3", "", title), ...rows);
}

export function note(text: string): HTMLElement {
  return h("p", "note", text);
}

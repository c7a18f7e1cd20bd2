/** What the whole script says about a name, where that changes the meaning of code that uses it. */
import { outermost } from "./outline";
import { is, type Token } from "./tokens";

export interface Survey {
  /** Declared with `var`, and not as a mutable collection. */
  readonly variables: ReadonlySet<string>;
  /** `+` adds an item to these. */
  readonly sets: ReadonlySet<string>;
  readonly overridden: ReadonlySet<string>;
  /** For a function, its by-name parameters: each by its name, and by `list.position`. */
  readonly byName: ReadonlyMap<string, ReadonlySet<string>>;
}

const MAX_HEADING = 300;
const SET_NAME = /^(?:Hash|List|Sorted|Tree)?Set$/;
const MUTABLE = /^(?:mutable|ListBuffer|ArrayBuffer)$/;

/** `tokens` are flattened. */
export function survey(tokens: readonly Token[]): Survey {
  const [variables, sets, overridden] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const byName = new Map<string, ReadonlySet<string>>();
  for (const [index, token] of tokens.entries()) {
    const name = tokens[index + 1]?.text ?? "";
    if (token.kind === "word" && is(tokens[index + 1], ":", "=")) {
      const path = pathAt(tokens, index + (is(tokens[index + 2], "new") ? 3 : 2));
      if (path.some((part) => SET_NAME.test(part)) || endsInSet(tokens, index)) sets.add(token.text);
      if (is(tokens[index - 1], "var") && !path.some((part) => MUTABLE.test(part))) variables.add(token.text);
    } else if (is(token, "override")) {
      const heading = tokens.slice(index, index + 10);
      overridden.add(heading.find((_, at) => is(heading[at - 1], "def", "val", "var"))?.text ?? "");
    } else if (is(token, "def")) {
      const places = byNameParameters(tokens.slice(index + 2, index + MAX_HEADING));
      if (places.size > 0) byName.set(name, places);
    }
  }
  return { variables, sets, overridden, byName };
}

function endsInSet(tokens: readonly Token[], from: number): boolean {
  const rest = tokens.slice(from + 1, from + 40);
  const next = rest.findIndex((token) => token.indent !== undefined || is(token, ";"));
  return rest.at(next < 0 ? -1 : next - 1)?.text === "toSet";
}

function pathAt(tokens: readonly Token[], from: number): string[] {
  const path = [tokens[from]?.text ?? ""];
  for (let at = from + 1; is(tokens[at], "."); at += 2) path.push(tokens[at + 1]?.text ?? "");
  return path;
}

/** `heading` starts after the function's name. */
function byNameParameters(heading: readonly Token[]): Set<string> {
  const places = new Set<string>();
  let [depth, list, from] = [0, 0, 0];
  for (const [index, token] of heading.entries()) {
    if (token.kind === "open" && depth++ === 0) from = index + 1;
    if (depth === 0) break;
    if (token.kind !== "close" || --depth > 0 || !is(token, ")")) continue;
    const parameters = heading.slice(from, index);
    for (const [position, comma] of [-1, ...outermost(parameters, ",")].entries()) {
      const [name, , arrow] = parameters.slice(comma + 1, comma + 4);
      if (name && is(arrow, "=>")) places.add(name.text).add(`${String(list)}.${String(position)}`);
    }
    list++;
  }
  return places;
}

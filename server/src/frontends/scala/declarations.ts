/** A pass over the tokens that collects, for the whole script, the declarations that affect how a name is lowered. */
import { topLevelIndexes } from "./block-structure";
import { is, isOneOf, type Token } from "./tokens";

export interface Declarations {
  /** Names declared with `var`, other than mutable collections. */
  readonly variables: ReadonlySet<string>;
  /** Names of sets, where `+` adds an item. */
  readonly sets: ReadonlySet<string>;
  readonly overridden: ReadonlySet<string>;
  /** The by-name parameters of each function, keyed both by name and by `list.position`. */
  readonly byName: ReadonlyMap<string, ReadonlySet<string>>;
  /** An implicit class adds methods to any object. The script may define, import or inherit one. */
  readonly mayHaveImplicits: boolean;
}

const MAX_SIGNATURE_TOKENS = 300;
const SET_NAME = /^(?:Hash|List|Sorted|Tree)?Set$/;
const MUTABLE = /^(?:mutable|ListBuffer|ArrayBuffer)$/;
const WITHOUT_IMPLICITS =
  /^(?:com\.amazonaws|software\.amazon|org\.apache|org\.slf4j|scala|javax?|glue\.spark|\w+\.implicits)\./;

/** `tokens` must be flattened. */
export function collectDeclarations(tokens: readonly Token[]): Declarations {
  const [variables, sets, overridden] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const byName = new Map<string, ReadonlySet<string>>();
  let mayHaveImplicits = false;
  tokens.forEach((token, index) => {
    const next = tokens[index + 1];
    if (token.kind === "identifier" && (is(next, ":") || is(next, "="))) {
      const path = index + (is(tokens[index + 2], "new") ? 3 : 2);
      if (pathHas(tokens, path, SET_NAME) || endsInToSet(tokens, index)) sets.add(token.text);
      if (is(tokens[index - 1], "var") && !pathHas(tokens, path, MUTABLE)) variables.add(token.text);
    }
    if (token.kind !== "keyword") return;
    if (is(token, "override")) {
      const header = tokens.slice(index, index + 10);
      overridden.add(header.find((_, at) => isOneOf(header[at - 1], ["def", "val", "var"]))?.text ?? "");
    } else if (is(token, "def")) {
      const parameters = byNameParameters(tokens, index + 2);
      if (parameters.size > 0) byName.set(next?.text ?? "", parameters);
    } else mayHaveImplicits ||= mayAddImplicits(tokens, index);
  });
  return { variables, sets, overridden, byName, mayHaveImplicits };
}

function mayAddImplicits(tokens: readonly Token[], index: number): boolean {
  const keyword = tokens[index];
  if (is(keyword, "implicit")) return isOneOf(tokens[index + 1], ["class", "def", "final"]);
  if (is(keyword, "extends") || is(keyword, "with")) return tokens[index + 1]?.text !== "App";
  if (!is(keyword, "import")) return false;
  const path = tokens.slice(index + 1, index + 5).map(({ text }) => text);
  return !WITHOUT_IMPLICITS.test(path.join(""));
}

/** Whether `toSet` ends the line of the token at `from`. The lookahead is bounded to keep the pass linear. */
function endsInToSet(tokens: readonly Token[], from: number): boolean {
  const limit = Math.min(from + 40, tokens.length);
  let end = from + 1;
  while (end < limit && tokens[end]?.indent === undefined && !is(tokens[end], ";")) end++;
  return tokens[(end === from + 1 ? limit : end) - 1]?.text === "toSet";
}

/** Whether a segment of the dotted path that starts at `from` matches. */
function pathHas(tokens: readonly Token[], from: number, segment: RegExp): boolean {
  for (let index = from; !segment.test(tokens[index]?.text ?? ""); index += 2)
    if (!is(tokens[index + 1], ".")) return false;
  return true;
}

/** The signature starts at `start`, after the function's name. */
function byNameParameters(tokens: readonly Token[], start: number): Set<string> {
  const keys = new Set<string>();
  let [depth, list, from] = [0, 0, 0];
  for (let index = start; index < start + MAX_SIGNATURE_TOKENS; index++) {
    const token = tokens[index];
    if (token?.kind === "open" && depth++ === 0) from = index + 1;
    if (depth === 0) break;
    if (token?.kind !== "close" || --depth > 0 || !is(token, ")")) continue;
    const parameters = tokens.slice(from, index);
    for (const [position, comma] of [-1, ...topLevelIndexes(parameters, ",")].entries()) {
      const [name, , arrow] = parameters.slice(comma + 1, comma + 4);
      if (name && is(arrow, "=>")) keys.add(name.text).add(`${String(list)}.${String(position)}`);
    }
    list++;
  }
  return keys;
}

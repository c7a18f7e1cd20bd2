/**
 * Lists the scalars and comments of HCL, YAML or JSON with the keys above them. The deployment parsers are
 * not enough: they read only jobs and only known values, whereas a diff may show any line of the file.
 */

export interface ScalarToken {
  readonly start: number;
  /** The source text, without quotes. */
  readonly text: string;
  /** The keys that lead to the scalar, outermost first. Empty for a comment or a key in a lookup. */
  readonly path: readonly string[];
  /** The scalar names a variable or a parameter. */
  readonly isReference: boolean;
}

export type Syntax = "hcl" | "yaml";

interface Key {
  readonly name: string;
  readonly column: number;
  /** The number of open brackets around the key. */
  readonly depth: number;
}

const QUOTED = String.raw`"(?<double>(?:\\.|\$\{[^{}\r\n]*\}|[^"\\\r\n])*)"?`;
const PUNCTUATION = String.raw`[{}[\](),]|[\r\n]`;

const TOKENS: Readonly<Record<Syntax, RegExp>> = {
  hcl: new RegExp(
    String.raw`(?<comment>(?:#|//).*|/\*[^]*?(?:\*/|$))|<<-?(?<marker>\w+)(?<block>[^]*?)(?:\n\s*\k<marker>\b|$)|variable\s+"?(?<variable>[\w-]+)"?|(?:${QUOTED}|(?<plain>[\w.-]+))(?<separator>[ \t]*(?:=(?![=>])|:))?|${PUNCTUATION}`,
    "dg",
  ),
  yaml: new RegExp(
    String.raw`(?<comment>#.*)|(?=[|>])(?<=^(?<indent> *)\S.{0,200}\s)[|>][+-]?[ \t]*(?<block>(?:\r?\n(?:\k<indent> .*)?)+)|[!&]\w+|-(?=\s)|(?:${QUOTED}|'(?<single>(?:''|[^'\r\n])*)'?|(?<plain>(?:\$\{[^{}\r\n]*\}|[^\s{}[\],:])(?:\$\{[^{}\r\n]*\}|[^\s{}[\],:]|:(?=\S)|,(?=[^\s"'])|[ \t]+(?=[^\s#:]))*))(?<separator>[ \t]*:)?|${PUNCTUATION}`,
    "dgm",
  ),
};

/** The code before a string that selects or compares a value, and so is not part of it. */
const BEFORE_SELECTOR =
  /(?:[\w)\]]\[|[=!]=|file(?:base64)?\(|lookup\([\w.]+,|!(?:If|FindInMap)\s*\[|!(?:GetAtt|ImportValue))\s*"?$/;
const LOOKBEHIND = 60;

export function scalarsIn(code: string, syntax: Syntax): ScalarToken[] {
  const scalars: ScalarToken[] = [];
  const keys: Key[] = [];
  let [depth, lineStart] = [0, 0];
  const closeKeys = (isClosed: (key: Key) => boolean): void => {
    keys.length = keys.findLastIndex((key) => !isClosed(key)) + 1;
  };
  for (const { 0: token, index, groups = {}, indices } of code.matchAll(TOKENS[syntax])) {
    const { comment, block, variable, double, single, plain } = indices?.groups ?? {};
    const body = comment ?? block ?? variable ?? double ?? single ?? plain;
    if (body === undefined) {
      const isLineEnd = /[\r\n]/.test(token);
      if (isLineEnd) lineStart = index + 1;
      if (/[{[(]/.test(token)) depth++;
      else if (/[}\])]/.test(token)) depth = Math.max(depth - 1, 0);
      const endsEntry = isLineEnd ? syntax === "hcl" : token === "," && depth > 0;
      closeKeys((key) => key.depth > (endsEntry ? depth - 1 : depth));
      continue;
    }
    const text = code.slice(...body);
    const before = code.slice(Math.max(index - LOOKBEHIND, lineStart), index);
    const column = index - lineStart;
    // In `a ? "b" : "c"`, the colon follows no key.
    const isTernary = syntax === "hcl" && token.endsWith(":") && before.includes("?");
    if (variable !== undefined || (groups.separator !== undefined && !isTernary)) {
      closeKeys((key) => key.depth === depth && (depth > 0 || key.column >= column));
      keys.push({ name: text, column, depth });
      continue;
    }
    const isValue = comment === undefined && !BEFORE_SELECTOR.test(before);
    const isReference =
      syntax === "hcl"
        ? plain !== undefined && !/^(?:\d+|true)$/.test(text)
        : /(?:!Ref|\bRef"?:)\s*$/.test(before);
    scalars.push({ start: body[0], text, path: isValue ? keys.map(({ name }) => name) : [], isReference });
  }
  return scalars;
}

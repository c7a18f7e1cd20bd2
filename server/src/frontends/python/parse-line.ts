import type { Parse, Parsed, Syntax } from "../shared/syntax";
import { applyRepairs, findRepairs, offsetBeforeRepairs, type Repair } from "./repair";
import { tokenize } from "./tokens";

/** Offsets count from the start of the line, so the result holds wherever the line moves. */
export interface ParsedLine {
  /** The statements on the line, or the one clause that it opens. */
  readonly nodes: readonly Syntax[];
  /** `mended` parses after repairs. `broken` does not parse at all. */
  readonly state: "valid" | "repaired" | "broken";
}

/** What a clause needs around it to parse on its own. */
interface Frame {
  readonly pattern: RegExp;
  readonly before: string;
  readonly after: string;
}

const BODY = " pass";

const FRAMES: readonly Frame[] = [
  { pattern: /^(?:elif|else)\b/, before: "if _: pass\n", after: "" },
  { pattern: /^(?:except|finally)\b/, before: "try: pass\n", after: "" },
  { pattern: /^try\b/, before: "", after: "\nfinally: pass" },
  { pattern: /^case\b(?!\s*[=.:,])[^]*:/, before: "match _:\n ", after: "" },
  { pattern: /^match\b[^]*:$/, before: "", after: "\n case _: pass" },
  { pattern: /^@/, before: "", after: "\ndef _(): pass" },
];

const NO_FRAME: Frame = { pattern: /^/, before: "", after: "" };

const NEEDS_COLON = /^(?:async|def|class|if|elif|else|for|while|with|try|except|finally)\b/;

export function parseLine(parse: Parse, rawText: string): ParsedLine {
  const text = maskForGrammar(rawText);
  const asWritten = attempt(parse, text, []);
  if (!asWritten.hasError) return { nodes: asWritten.nodes, state: "valid" };

  const repairs = findRepairs(text);
  const attempts = repairs.length > 0 ? [repairs] : [];
  if (NEEDS_COLON.test(text)) attempts.push([...repairs, { at: text.length, text: ":" }]);
  let best = asWritten;
  for (const candidate of attempts) {
    const mended = attempt(parse, text, candidate);
    if (!mended.hasError) return { nodes: mended.nodes, state: "repaired" };
    if (candidate === repairs) best = mended;
  }
  return { nodes: best.nodes, state: "broken" };
}

function attempt(
  parse: Parse,
  text: string,
  repairs: readonly Repair[],
): { nodes: Syntax[]; hasError: boolean } {
  const mended = applyRepairs(text, repairs);
  const { before, after } = FRAMES.find(({ pattern }) => pattern.test(mended)) ?? NO_FRAME;
  const body = mended.endsWith(":") && !mended.startsWith("match") ? BODY : "";
  const parsed = parse(`${before}${mended}${body}${after}\n`, (offset) =>
    Math.min(offsetBeforeRepairs(offset - before.length, repairs), text.length),
  );
  return { nodes: ownNodes(parsed), hasError: parsed.hasError };
}

/** Leaves the frame out: its nodes start before offset 0. */
function ownNodes({ root }: Parsed): Syntax[] {
  const nodes: Syntax[] = [];
  const pending = root.type === "ERROR" ? [root] : root.children.toReversed();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.start >= 0 && node.type !== "block") nodes.push(node);
    else if (node.end > 0) pending.push(...node.children.toReversed());
  }
  return nodes;
}

const PLACEHOLDER = /\$\{[^{}\r\n]*\}|\{\{[^{}\r\n]*\}\}/y;

/**
 * Keeps every offset. The grammar takes quadratic time over runs of comments, so they are blanked.
 * A template's placeholder becomes a name, whose value is unknown.
 */
function maskForGrammar(text: string): string {
  if (!/[#\r$]|\{\{/.test(text)) return text;
  let result = "";
  for (const { kind, start, end } of tokenize(text)) {
    if (start < result.length) continue;
    PLACEHOLDER.lastIndex = start;
    const masked =
      kind === "comment" ? " ".repeat(end - start) : "_".repeat(PLACEHOLDER.exec(text)?.[0].length ?? 0);
    if (masked !== "") result += text.slice(result.length, start) + masked;
  }
  return (result + text.slice(result.length)).replace(/\r(?!\n)/g, "\n");
}

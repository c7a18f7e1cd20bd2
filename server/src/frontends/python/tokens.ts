/** A minimal Python tokenizer, which finds strings, comments and brackets in text that may not parse. */
import { lineEnd } from "../../base/line-index";
import { endsCell } from "../shared/cell-break";

export interface Token {
  readonly kind: "string" | "word" | "open" | "close" | "symbol" | "comment";
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The closing quote of an unclosed string. */
  readonly missingQuote?: string;
}

export const CLOSER_OF: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

const BACKSLASH = 92;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

export function isLineBreak(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

export function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}

/** The single or triple quote that starts at `position`. */
export function quoteAt(text: string, position: number): string {
  const mark = text.charAt(position);
  return text[position + 1] === mark && text[position + 2] === mark ? mark + mark + mark : mark;
}

/** An unclosed string ends with its first line, so that the code below it is still analyzed. */
export function scanString(text: string, quoteStart: number): { end: number; closed: boolean } {
  const quote = quoteAt(text, quoteStart);
  const mark = text.charCodeAt(quoteStart);
  for (let position = quoteStart + quote.length; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code === BACKSLASH) position += text.startsWith("\r\n", position + 1) ? 2 : 1;
    else if (code === mark && (quote.length === 1 || text.startsWith(quote, position)))
      return { end: position + quote.length, closed: true };
    else if (quote.length === 1 && isLineBreak(code)) return { end: position, closed: false };
    else if (code === LINE_FEED && endsCell(text, position)) break;
  }
  return { end: lineEnd(text, quoteStart), closed: false };
}

const TOKEN = /([rRbBuUfFtT]{0,2}(?=["']))|([\p{L}\p{N}_]+)|(#[^\r\n]*)|(\*\*|[=!<>:]=|[^\s\\])/gu;

export function tokenize(text: string, from = 0, to = text.length): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = from;
  for (let match = TOKEN.exec(text); match !== null && match.index < to; match = TOKEN.exec(text)) {
    const start = match.index;
    if (match[1] === undefined) {
      tokens.push({ kind: kindOf(match), start, end: TOKEN.lastIndex, text: match[0] });
      continue;
    }
    const quoteStart = TOKEN.lastIndex;
    const { end, closed } = scanString(text, quoteStart);
    const missingQuote = closed ? undefined : quoteAt(text, quoteStart);
    tokens.push({ kind: "string", start, end, text: text.slice(start, end), missingQuote });
    TOKEN.lastIndex = end;
  }
  return tokens;
}

function kindOf(match: RegExpExecArray): Token["kind"] {
  if (match[2] !== undefined) return "word";
  if (match[3] !== undefined) return "comment";
  if ("([{".includes(match[0])) return "open";
  return ")]}".includes(match[0]) ? "close" : "symbol";
}

/** Tokenizes without comments. */
export function codeTokens(text: string, from = 0, to = text.length): Token[] {
  return tokenize(text, from, to).filter((token) => token.kind !== "comment");
}

const OPERATOR_WORDS = new Set("and or not in is if else for lambda await return".split(" "));

export function endsValue(token: Token | undefined): boolean {
  if (token === undefined) return false;
  return token.kind === "word"
    ? !OPERATOR_WORDS.has(token.text)
    : token.kind === "string" || token.kind === "close";
}

export function onLaterLine(text: string, earlier: Token, offset: number): boolean {
  return lineEnd(text, earlier.end) < offset;
}

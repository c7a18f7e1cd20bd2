/** Keeps the lowered statements of the sections that an edit did not touch, and moves them to where they now stand. */
import type { MovableSpan, Source } from "../../base/span";
import { copyString } from "../../base/text";
import type { Comment, Script, Statement } from "../../ir/script";
import type { Parse } from "../shared/syntax";
import { lowerLines, type PlacedLine } from "./blocks";
import { type ScannedSection, scanSection, startsSection } from "./lines";
import { type ParsedLine, parseLine } from "./parse-line";

interface Section {
  readonly text: string;
  start: number;
  /** It reads the same whatever section follows it. */
  isClosed: boolean;
  readonly statements: readonly Statement[];
  readonly comments: readonly Comment[];
  /** Every span in the statements and the comments. */
  readonly spans: readonly MovableSpan[];
  readonly parsedLines: ReadonlyMap<string, ParsedLine>;
}

/** Where a section stands in the new text. Only one that is not `known` has to be lowered. */
type Match = { readonly start: number; readonly isClosed: boolean } & (
  { readonly known: Section } | { readonly known?: undefined; readonly scanned: ScannedSection }
);

/** The sections of the latest text of one document. */
export class Sections {
  private sections: readonly Section[] = [];

  constructor(private readonly parse: Parse) {}

  update(source: Source): Script {
    const matches = matchSections(this.sections, source.text);
    const kept = new Set(matches.map(({ known }) => known));
    const dropped = this.sections.filter((section) => !kept.has(section));
    const parsedLines = new Map(dropped.flatMap((section) => [...section.parsedLines]));
    this.sections = matches.map((match) =>
      match.known ? move(match.known, match) : this.lower(source, match.scanned, parsedLines),
    );
    const statements: Statement[] = [];
    const comments: Comment[] = [];
    for (const section of this.sections) {
      for (const statement of section.statements) statements.push(statement);
      for (const comment of section.comments) comments.push(comment);
    }
    return { source, statements, comments };
  }

  /** The lines of the latest text, by their code. */
  parsedLines(): Map<string, ParsedLine> {
    return new Map(this.sections.flatMap((section) => [...section.parsedLines]));
  }

  /** The start of a section that lies before `offset` in `text`, as near to it as is known. */
  startBefore(text: string, offset: number): number {
    let start = 0;
    for (const section of this.sections) {
      if (start + section.text.length >= offset || !standsAt(section, text, start)) break;
      start += section.text.length;
    }
    return start;
  }

  private lower(source: Source, scanned: ScannedSection, known: Map<string, ParsedLine>): Section {
    const { id: document } = source;
    const text = copyString(source.text.slice(scanned.start, scanned.end));
    const slice = (start: number, end: number): string =>
      text.slice(start - scanned.start, end - scanned.start);
    const spans: MovableSpan[] = [];
    const spanAt = (start: number, end: number): MovableSpan => {
      const span = { document, start, end };
      spans.push(span);
      return span;
    };
    const parsedLines = new Map<string, ParsedLine>();
    const placed = scanned.lines.map(({ start, end, indent }): PlacedLine => {
      const code = slice(start, end);
      const parsed = known.get(code) ?? parseLine(this.parse, code);
      known.set(code, parsed);
      parsedLines.set(code, parsed);
      return { spanAt, offset: start, text: code, indent, parsed, damaged: parsed.state !== "valid" };
    });
    const comments = scanned.comments.map(({ start, end }) => ({
      text: slice(start + 1, end),
      span: spanAt(start, end),
    }));
    const { start, isClosed } = scanned;
    return { text, start, isClosed, statements: lowerLines(placed), comments, spans, parsedLines };
  }
}

/** Known sections are matched in their old order, since flow goes by which of two values is written first. */
function matchSections(known: readonly Section[], text: string): Match[] {
  const matches: Match[] = [];
  let next = 0;
  for (let start = 0; start < text.length;) {
    const expected = known[next];
    if (expected !== undefined && standsAt(expected, text, start)) {
      matches.push({ known: expected, start, isClosed: true });
      start += expected.text.length;
      next++;
      continue;
    }
    const scanned = scanSection(text, start);
    const index = indexOfText(known, text.slice(start, scanned.end), next);
    const { isClosed } = scanned;
    const found = known[index];
    matches.push(found ? { known: found, start, isClosed } : { scanned, start, isClosed });
    if (found) next = index + 1;
    start = scanned.end;
  }
  return matches;
}

function standsAt(section: Section, text: string, start: number): boolean {
  const end = start + section.text.length;
  return section.isClosed && text.slice(start, end) === section.text && startsSection(text, end);
}

/** It keeps the search in proportion to the text when all of it is replaced. */
const MAX_SKIPPED = 500;

function indexOfText(known: readonly Section[], text: string, from: number): number {
  const last = Math.min(known.length, from + MAX_SKIPPED);
  for (let index = from; index < last; index++) if (known[index]?.text === text) return index;
  return -1;
}

function move(section: Section, { start, isClosed }: Match): Section {
  const distance = start - section.start;
  section.start = start;
  section.isClosed = isClosed;
  if (distance === 0) return section;
  for (const span of section.spans) {
    span.start += distance;
    span.end += distance;
  }
  return section;
}

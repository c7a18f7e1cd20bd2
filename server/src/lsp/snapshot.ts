/** Between the one text that the service reads and the documents that the editor shows. */
import type * as lsp from "./library";
import { applyEdits, type Span, type TextEdit } from "../base/span";
import type { Document } from "../ide/api";
import { cellsAfter, joinCells, type JoinedNotebook } from "../ide/notebook";
import { TextVersion } from "./text-version";

/** A file, or a code cell, and where it lies in the service's text. */
export interface Part {
  readonly text: TextVersion;
  readonly start: number;
  readonly end: number;
}

export interface PartEdits {
  readonly uri: string;
  readonly version: number;
  readonly edits: lsp.TextEdit[];
}

/** One version of a file, or of all the code cells of a notebook. No later edit changes it. */
export class Snapshot {
  private constructor(
    readonly document: Document,
    readonly parts: readonly Part[],
    private readonly notebook?: JoinedNotebook,
  ) {}

  static ofFile(text: TextVersion): Snapshot {
    const document = { uri: text.uri, languageId: text.languageId, text: text.content };
    return new Snapshot(document, [{ text, start: 0, end: document.text.length }]);
  }

  static ofNotebook(uri: string, cells: readonly TextVersion[]): Snapshot {
    const notebook = joinCells(
      uri,
      cells.map((cell) => ({ languageId: cell.languageId, text: cell.content })),
    );
    const parts = cells.flatMap((text, index) => {
      const place = notebook.places[index];
      return place === undefined ? [] : [{ text, ...place }];
    });
    return new Snapshot(notebook.document, parts, notebook);
  }

  get uri(): string {
    return this.document.uri;
  }

  /** A span that runs on past its cell ends with the cell. */
  locate(span: Span): lsp.Location {
    const part = this.partAt(span.start);
    if (part === undefined) throw new Error(`${this.uri} has no code`);
    return { uri: part.text.uri, range: rangeIn(part, span) };
  }

  partAt(offset: number): Part | undefined {
    return this.parts.findLast(({ start }) => start <= offset);
  }

  /** The edits, sorted into the documents that they change. */
  distribute(edits: readonly TextEdit[]): PartEdits[] {
    const crosses = edits.some(({ span }) => span.end > (this.partAt(span.start)?.end ?? 0));
    const rewritten =
      crosses && this.notebook
        ? cellsAfter(this.notebook, edits).filter((_, index) => this.notebook?.places[index])
        : undefined;
    return this.parts.flatMap((part, index) => {
      const own =
        rewritten === undefined
          ? edits.filter(({ span }) => this.partAt(span.start) === part)
          : [rewritten[index] ?? []].flat().map((text) => ({ span: part, text }));
      const converted = own.map(({ span, text }) => ({ range: rangeIn(part, span), newText: text }));
      return own.length === 0 ? [] : [{ uri: part.text.uri, version: part.text.version, edits: converted }];
    });
  }

  after(changes: readonly PartEdits[]): Snapshot {
    const texts = this.parts.map(({ text }) => {
      const edits = changes.find(({ uri }) => uri === text.uri)?.edits ?? [];
      const byOffset = edits.map(({ range, newText }) => ({
        span: { document: text.uri, start: text.offsetAt(range.start), end: text.offsetAt(range.end) },
        text: newText,
      }));
      return TextVersion.create(text.uri, text.languageId, 0, applyEdits(text.content, byOffset));
    });
    const [file] = texts;
    return this.notebook === undefined && file ? Snapshot.ofFile(file) : Snapshot.ofNotebook(this.uri, texts);
  }
}

/** A snapshot as seen from the file or cell that a request names. */
export class View {
  constructor(
    readonly snapshot: Snapshot,
    readonly part: Part,
  ) {}

  offsetAt(position: lsp.Position): number {
    return this.part.start + this.part.text.offsetAt(position);
  }

  holds(span: Span): boolean {
    return this.snapshot.partAt(span.start) === this.part;
  }

  /** What lies outside this part is cut off. */
  rangeOf(span: Span): lsp.Range {
    return rangeIn(this.part, span);
  }
}

function rangeIn({ text, start }: Part, span: Pick<Span, "start" | "end">): lsp.Range {
  return { start: text.positionAt(span.start - start), end: text.positionAt(span.end - start) };
}

/**
 * Withholds new diagnostics while the user types. With auto-closed pairs, half a name is valid code and an unfinished
 * call lacks its arguments, so only the edits tell them from mistakes. A diagnostic that is fixed goes at once.
 */
import type { CompletionItem, Diagnostic } from "../api";
import { type Context, guarded } from "./context";
import type { Part, Snapshot } from "./snapshot";
import type { Keystroke } from "./text-version";

/** How long after the last key new diagnostics appear. */
const PAUSE_MS = 1000;
/** The same where the text at the cursor is the start of a completion, as the user may be reading the list. */
const MID_TOKEN_PAUSE_MS = 20_000;

interface State {
  readonly snapshot: Snapshot;
  /** The identities of the diagnostics that the editor shows. */
  shown: ReadonlySet<string>;
  /** Present until the user pauses, saves or moves to another line. */
  typing?: { readonly part: Part; readonly keystroke: Keystroke };
  /** Present while a diagnostic is withheld. */
  timer?: NodeJS.Timeout;
}

export class Typing {
  private readonly states = new Map<string, State>();

  /** `release` must deliver the document's diagnostics again. */
  constructor(
    private readonly context: Context,
    private readonly release: (uri: string) => void,
  ) {
    const { documents } = context;
    documents.onDidChange((snapshot) => {
      this.changed(snapshot);
    });
    documents.onDidSave((uri) => {
      this.stop(uri);
    });
    documents.onDidClose((uri) => {
      clearTimeout(this.states.get(uri)?.timer);
      this.states.delete(uri);
    });
  }

  /** Those of a snapshot's diagnostics that the editor should show now. */
  async visible(snapshot: Snapshot, found: readonly Diagnostic[]): Promise<readonly Diagnostic[]> {
    const state = this.states.get(snapshot.uri);
    if (state?.snapshot !== snapshot) return found;
    const known = found.filter((diagnostic) => state.shown.has(identityOf(diagnostic)));
    const pause = known.length < found.length ? await this.pauseFor(state) : 0;
    const withholds = pause > 0 && state.typing !== undefined;
    const visible = withholds ? known : found;
    if (this.states.get(snapshot.uri) !== state) return visible;
    state.shown = new Set(visible.map(identityOf));
    if (withholds)
      state.timer ??= setTimeout(() => {
        this.stop(snapshot.uri);
      }, pause).unref();
    return visible;
  }

  /** Takes where an editor says that its cursor is. `offset` is in the snapshot's text. */
  cursorAt(snapshot: Snapshot, offset: number): void {
    const { part, keystroke } = this.states.get(snapshot.uri)?.typing ?? {};
    if (part === undefined || keystroke === undefined) return;
    const { line } = part.text.positionAt(offset - part.start);
    if (snapshot.partAt(offset) !== part || line < keystroke.firstLine || line > keystroke.lastLine)
      this.stop(snapshot.uri);
  }

  private changed(snapshot: Snapshot): void {
    const before = this.states.get(snapshot.uri);
    clearTimeout(before?.timer);
    const part = snapshot.parts.find(({ text }) => before?.snapshot.parts.every((old) => old.text !== text));
    const keystroke = part?.text.keystroke;
    const typing = part && keystroke && { part, keystroke };
    this.states.set(snapshot.uri, { snapshot, shown: before?.shown ?? new Set(), typing });
  }

  private stop(uri: string): void {
    const state = this.states.get(uri);
    if (state === undefined) return;
    const { timer } = state;
    clearTimeout(timer);
    state.typing = state.timer = undefined;
    if (timer !== undefined) this.release(uri);
  }

  /** A single edit that leaves no unfinished token is a correction, and is checked at once. */
  private async pauseFor({ snapshot, typing }: State): Promise<number> {
    if (typing === undefined || !(typing.keystroke.inserts || typing.keystroke.continues)) return 0;
    const { service, settings } = this.context;
    const { document } = snapshot;
    const cursor = typing.part.start + typing.keystroke.cursor;
    const items = await guarded(this.context, `Completion in ${document.uri}`, [], async () =>
      service.complete(document, cursor, (await settings.get(document.uri)).settings),
    );
    const isStarted = ({ span, insert, label }: CompletionItem): boolean => {
      const typed = document.text.slice(span.start, cursor);
      return insert !== typed && label.toLowerCase().startsWith(typed.toLowerCase());
    };
    const isMidToken = !/\w/.test(document.text.charAt(cursor)) && items.some(isStarted);
    if (isMidToken) return MID_TOKEN_PAUSE_MS;
    return typing.keystroke.continues ? PAUSE_MS : 0;
  }
}

/** Without the position, which changes with each key. */
function identityOf({ rule, message }: Diagnostic): string {
  return `${rule} ${message}`;
}

/**
 * Classifies a rule's fixes as safe, unsafe or manual. A rule states only whether a fix is the one possible repair.
 * Such a fix is safe, and may be applied in bulk, if also:
 *
 * 1. it cannot change the data: the job fails without it, or the fix only tunes speed;
 * 2. it edits text that only this use reads;
 * 3. it cannot make the job delete, overwrite or move more;
 * 4. it does not conflict with another fix.
 */
import { memoize } from "../../base/memoize";
import { contains, type Span, spanId } from "../../base/span";
import { SpanIndex } from "../../base/span-index";
import type { Change, Literal, NewEntry } from "../../ir/change";
import { templatesAround } from "../../ir/references";
import type { Applicability, Fix, RuleDiagnostic } from "../../rules/diagnostic";
import type { JobsModel } from "../../rules/facts";
import {
  bindingIndex,
  callIndex,
  escapeIndex,
  functionIndex,
  invocationIndex,
  lookupIndex,
  loopIndex,
  referencesOf,
  unresolvedMemberIndex,
} from "../../semantic/span-indexes";
import type { LibraryCall, SemanticModel } from "../../semantic/types";

export interface ClassifiedFix extends Fix {
  readonly applicability: Applicability;
}

export interface ClassifiedDiagnostic extends RuleDiagnostic {
  readonly fixes: readonly ClassifiedFix[];
}

/** Marks every fix as unsafe, since any change to a job definition reaches a deployed job. */
export function markFixesUnsafe(_: unknown, diagnostics: readonly RuleDiagnostic[]): ClassifiedDiagnostic[] {
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    fixes: (diagnostic.fixes ?? []).map((fix) => ({ ...fix, applicability: unsafeOrManual(fix) })),
  }));
}

/** `diagnostics` come from one rule, before deduplication: there is one for each execution of a call. */
export function classifyFixes(
  model: SemanticModel | JobsModel,
  diagnostics: readonly RuleDiagnostic[],
): ClassifiedDiagnostic[] {
  if (!("calls" in model)) return markFixesUnsafe(model, diagnostics);
  const classifier = new FixClassifier(model, diagnostics);
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    fixes: (diagnostic.fixes ?? [])
      .filter((fix) => !classifier.breaksOtherExecutions(fix) && !classifier.cannotBeWritten(fix))
      .map((fix) => classifier.classify(diagnostic, fix)),
  }));
}

/** Python built-ins that read variables without naming them. */
const REFLECTION = ["locals", "globals", "vars", "eval", "exec"];

/** Summarizes the executions of a call. A call in a helper may have thousands, each with its own diagnostic. */
const summarize = memoize((calls: readonly LibraryCall[]) => ({
  isCaught: calls.some(({ enclosingTries }) => enclosingTries.some(({ rethrows }) => !rethrows)),
  isDestructive: calls.some(({ signature }) => signature.destructive === true),
}));

class FixClassifier {
  /** The number of diagnostics that propose each fix, by `fixId`. */
  private readonly proposalCounts = new Map<string, number>();
  /** The entries that would be renamed to each key of a container. */
  private readonly renamedEntries = new Map<string, Set<string>>();
  private readonly templates: SpanIndex<Span>;

  constructor(
    private readonly model: SemanticModel,
    diagnostics: readonly RuleDiagnostic[],
  ) {
    const fixes = diagnostics.flatMap((diagnostic) => diagnostic.fixes ?? []);
    for (const fix of fixes) {
      this.proposalCounts.set(fixId(fix), this.proposalCount(fix) + 1);
      for (const { target, entry } of renamesIn(fix))
        this.renamedEntries.set(target, (this.renamedEntries.get(target) ?? new Set<string>()).add(entry));
    }
    this.templates = new SpanIndex(templatesAround(model.script, fixes.flatMap(editedSpans)), (span) => span);
  }

  /** Whether the fix wraps an expression that is executed several times, not always with the diagnostic. */
  breaksOtherExecutions(fix: Fix): boolean {
    const { script } = this.model;
    return this.wrappedSpans(fix).some((span) => {
      // Each reference to the function counts too, because the interpreter may not have resolved every caller.
      const enclosing = functionIndex(script).around(span).at(-1);
      const references = (enclosing && referencesOf(script).byName.get(enclosing.name)?.length) ?? 0;
      // A call whose result came from the call cache adds no diagnostic, but has the same ones as an earlier call.
      const cached = this.model.cachedInvocations.filter((each) => each === enclosing?.span).length;
      const executions = Math.max(
        this.invocationCount(span),
        this.callsAround(span).length,
        references - cached,
      );
      return executions > this.proposalCount(fix);
    });
  }

  cannotBeWritten(fix: Fix): boolean {
    const { text } = this.model.script.source;
    // A new line would come after the statements that share the line of the one that it should follow.
    const sharesLine = ({ end }: Span): boolean => /^[ \t]*;/.test(text.slice(end, end + 10));
    return (
      fix.changes.some((change) => change.kind === "addStatement" && sharesLine(change.after)) ||
      // Before Python 3.12, two nested f-strings may use up both quote characters, leaving none for a new string.
      editedSpans(fix).some((span) => this.templates.around(span).length > 1)
    );
  }

  classify(diagnostic: RuleDiagnostic, fix: Fix): ClassifiedFix {
    const spans = editedSpans(fix);
    const related = (diagnostic.related ?? []).map(({ span }) => span);
    const calls = [diagnostic.span, ...related, ...spans]
      .map((span) => this.callsAround(span))
      .filter(({ length }) => length > 0)
      .map(summarize);
    const isCaught = (): boolean =>
      calls.some((call) => call.isCaught) ||
      unresolvedMemberIndex(this.model)
        .around(diagnostic.span)
        .some(({ caught }) => caught);
    const fails = diagnostic.severity === "error" || fix.repairsFailure === true;
    const manual =
      fix.manual === true ||
      calls.some((call) => call.isDestructive) ||
      renamesIn(fix).some(({ target }) => (this.renamedEntries.get(target)?.size ?? 0) > 1);
    const safe =
      fix === diagnostic.fixes?.[0] &&
      fix.certain === true &&
      !manual &&
      (fix.preservesData === true || (fails && !isCaught())) &&
      this.appliesToEveryExecution(fix) &&
      spans.every((span) => this.isExclusive(span));
    const changesData = fix.certain === true && fix.preservesData !== true && !fails;
    const title = changesData ? `${fix.title} (changes what the job reads or writes)` : fix.title;
    return { ...fix, title, applicability: safe ? "safe" : unsafeOrManual({ ...fix, manual }) };
  }

  private appliesToEveryExecution(fix: Fix): boolean {
    // The interpreter records only library calls for each loop iteration, so other code in a loop has no count.
    const isUncounted = (span: Span): boolean =>
      this.callsAround(span).length === 0 && loopIndex(this.model.script).around(span).length > 0;
    return (
      !this.wrappedSpans(fix).some(isUncounted) &&
      editedSpans(fix).every((span) => this.invocationCount(span) <= this.proposalCount(fix))
    );
  }

  /** The expressions, other than literals, that the fix wraps in new code. */
  private wrappedSpans({ changes }: Fix): Span[] {
    return changes
      .filter((change) => change.kind === "replace")
      .filter(({ span, value }) => wrapsCode(value) && !this.isLiteral(span))
      .map(({ span }) => span);
  }

  private proposalCount(fix: Fix): number {
    return this.proposalCounts.get(fixId(fix)) ?? 0;
  }

  /** The number of invocations of the innermost function that contains `span`. */
  private invocationCount(span: Span): number {
    return invocationIndex(this.model).innermost(span).length;
  }

  /** The executions of the innermost library call that contains `span`. */
  private callsAround(span: Span): readonly LibraryCall[] {
    return callIndex(this.model).innermost(span);
  }

  private isLiteral({ start }: Span): boolean {
    return /["'\d[{]/.test(this.model.script.source.text.charAt(start));
  }

  /** Whether `span` is in a magic, a library call or a lookup, or in a variable that only one library call reads. */
  private isExclusive(span: Span): boolean {
    const { script } = this.model;
    const isInMagic = script.session?.magics.some(
      ({ nameSpan, value }) => contains(nameSpan, span) || (value && contains(value.span, span)),
    );
    if (isInMagic === true || this.isReadOnlyByLibrary(span)) return true;
    const binding = bindingIndex(script).around(span).at(-1);
    if (binding === undefined || escapeIndex(script).around(span).length > 0) return false;
    const { byName } = referencesOf(script);
    if (REFLECTION.some((name) => byName.has(name))) return false;
    const references = byName.get(binding.name) ?? [];
    const isRead = (reference: Span): boolean => reference !== binding.target;
    const first = references.findIndex(isRead);
    const soleRead = first === references.findLastIndex(isRead) ? references[first] : undefined;
    return (
      soleRead !== undefined && this.callsAround(soleRead).length > 0 && this.isReadOnlyByLibrary(soleRead)
    );
  }

  private isReadOnlyByLibrary(span: Span): boolean {
    const reader = this.callsAround(span)[0] ?? unresolvedMemberIndex(this.model).innermost(span)[0];
    if (reader === undefined) return lookupIndex(this.model).around(span).length > 0;
    // An escape that encloses the reader receives the reader's result, not the text at `span`.
    return escapeIndex(this.model.script)
      .around(span)
      .every((escape) => escape === span || contains(escape, reader.span));
  }
}

function fixId(fix: Fix): string {
  return `${fix.title},${editedSpans(fix).map(spanId).join()}`;
}

/** `target` identifies the new key within its container, and `entry` the entry that is renamed. */
function renamesIn({ changes }: Fix): { target: string; entry: string }[] {
  return changes.flatMap((change) => {
    if (change.kind !== "renameKey" || change.site.container === undefined) return [];
    return { target: `${spanId(change.site.container.span)} ${change.key}`, entry: spanId(change.site.span) };
  });
}

function editedSpans({ changes }: Fix): Span[] {
  return changes.map(editedSpan).filter((span) => span !== undefined);
}

/** A new import or statement edits no existing text. */
function editedSpan(change: Change): Span | undefined {
  if ("span" in change) return change.span;
  if ("site" in change) return change.site.span;
  return "container" in change ? change.container.span : undefined;
}

function wrapsCode(value: Literal): boolean {
  if (typeof value !== "object" || value.kind === "map") return false;
  if (value.kind === "code") return true;
  return (value.kind === "list" ? value.items : [value.on ?? "", ...(value.arguments ?? [])]).some(wrapsCode);
}

/** A fix that only removes entries or invents values is manual. A move adds the user's own code, so it is only unsafe. */
function unsafeOrManual({ manual, changes }: Fix): Applicability {
  const isUserCode = ({ value }: NewEntry): boolean =>
    typeof value === "object" &&
    (value.kind === "code" || (value.kind === "map" && value.entries.some(isUserCode)));
  const removesOrInvents = (change: Change): boolean =>
    change.kind === "addEntries" ? !change.entries.some(isUserCode) : change.kind === "removeEntry";
  return manual === true || changes.every(removesOrInvents) ? "manual" : "unsafe";
}

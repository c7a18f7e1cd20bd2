/**
 * Decides which fixes may run unattended. A rule says only whether its fix is the one possible repair. It is safe if also:
 *
 * 1. it cannot change the data: the job fails here today, or the fix only tunes speed;
 * 2. it edits text that only this use reads;
 * 3. it cannot make the job delete, overwrite or move more;
 * 4. it does not collide with another fix.
 */
import { contains, type Span, spanId } from "../../base/span";
import type { Change, Literal } from "../../ir/change";
import type { Fix, RuleDiagnostic } from "../../rules/diagnostic";
import { indexesOf, referencesOf } from "../../semantic/span-indexes";
import type { LibraryCall, SemanticModel } from "../../semantic/types";

export interface ClassifiedFix extends Fix {
  readonly safe: boolean;
}

export interface ClassifiedDiagnostic extends RuleDiagnostic {
  readonly fixes: readonly ClassifiedFix[];
}

/** For findings on a job's definition, where any change reaches a deployed job. */
export function withNoSafeFix(_: unknown, findings: readonly RuleDiagnostic[]): ClassifiedDiagnostic[] {
  return findings.map((finding) => ({
    ...finding,
    fixes: (finding.fixes ?? []).map((fix) => ({ ...fix, safe: false })),
  }));
}

/** Takes one rule's findings, with a finding for each run of a call. */
export function classifyFixes(
  model: SemanticModel,
  findings: readonly RuleDiagnostic[],
): ClassifiedDiagnostic[] {
  const judge = new Judge(model, findings);
  return findings.map((finding) => ({
    ...finding,
    fixes: (finding.fixes ?? [])
      .filter((fix) => !judge.breaksOtherRuns(fix) && !judge.isInNestedString(fix))
      .map((fix) => judge.judge(finding, fix, fix === finding.fixes?.[0])),
  }));
}

/** These read variables without naming them. */
const REFLECTION = ["locals", "globals", "vars", "eval", "exec"];

class Judge {
  /** How many findings propose each list of changes. */
  private readonly proposals = new Map<string, number>();
  /** For each new key in a container, the entries that would get it. */
  private readonly renames = new Map<string, Set<string>>();

  constructor(
    private readonly model: SemanticModel,
    findings: readonly RuleDiagnostic[],
  ) {
    for (const fix of findings.flatMap(({ fixes = [] }) => fixes)) {
      this.proposals.set(identityOf(fix), (this.proposals.get(identityOf(fix)) ?? 0) + 1);
      for (const { claim, entry } of renamesIn(fix))
        this.renames.set(claim, (this.renames.get(claim) ?? new Set<string>()).add(entry));
    }
  }

  /** It wraps an expression that runs several times, and not every run has the finding. */
  breaksOtherRuns(fix: Fix): boolean {
    const { byName, functions } = referencesOf(this.model.script);
    return this.wrappedBy(fix).some((span) => {
      // A caller that the interpreter could not follow is a run too.
      const owner = functions.findLast((definition) => contains(definition.span, span));
      const callers = byName.get(owner?.name ?? "")?.length ?? 0;
      return Math.max(this.runsOf(span), callers) > this.proposalsOf(fix);
    });
  }

  /** Before Python 3.12, two nested f-strings can leave no quote for a new string. */
  isInNestedString(fix: Fix): boolean {
    const { templates } = referencesOf(this.model.script);
    const depthOf = (span: Span): number => templates.filter((each) => contains(each, span)).length;
    return fix.changes.flatMap(spanOf).some((span) => depthOf(span) > 1);
  }

  judge(finding: RuleDiagnostic, fix: Fix, isFirst: boolean): ClassifiedFix {
    const spans = fix.changes.flatMap(spanOf);
    const calls = [finding.span, ...(finding.related ?? []).map(({ span }) => span), ...spans].flatMap(
      (span) => this.callsAround(span),
    );
    const isCaught =
      calls.some(({ enclosingTries }) => enclosingTries.some(({ rethrows }) => !rethrows)) ||
      indexesOf(this.model)
        .unresolvedMembers.around(finding.span)
        .some(({ caught }) => caught);
    const fails = finding.severity === "error" || fix.repairsFailure === true;
    const keepsData = fix.preservesData === true || (fails && !isCaught);
    const destroys = fix.manual === true || calls.some(({ signature }) => signature.destructive === true);
    const collides = renamesIn(fix).some(({ claim }) => (this.renames.get(claim)?.size ?? 0) > 1);
    const manual = destroys || collides;
    const safe =
      isFirst &&
      fix.certain === true &&
      keepsData &&
      !manual &&
      this.suitsEveryRun(fix) &&
      spans.every((span) => this.isExclusive(span));
    const activates = fix.certain === true && fix.preservesData !== true && !fails;
    return {
      ...fix,
      safe,
      manual,
      title: activates ? `${fix.title} (changes what the job reads or writes)` : fix.title,
    };
  }

  private suitsEveryRun(fix: Fix): boolean {
    const { loops } = referencesOf(this.model.script);
    // Only Glue's calls are recorded for each iteration of a loop.
    const isUncounted = (span: Span): boolean =>
      this.callsAround(span).length === 0 && loops.some((loop) => contains(loop, span));
    return (
      !this.wrappedBy(fix).some(isUncounted) &&
      fix.changes.flatMap(spanOf).every((span) => this.visitsOf(span) <= this.proposalsOf(fix))
    );
  }

  /** The expressions, other than literals, that the fix puts inside new code. */
  private wrappedBy({ changes }: Fix): Span[] {
    return changes.flatMap((change) =>
      change.kind === "replace" && wrapsCode(change.value) && !this.isLiteral(change.span) ? change.span : [],
    );
  }

  private proposalsOf(fix: Fix): number {
    return this.proposals.get(identityOf(fix)) ?? 0;
  }

  private runsOf(span: Span): number {
    return Math.max(this.visitsOf(span), this.callsAround(span).length);
  }

  /** The runs of the innermost function that holds `span`. */
  private visitsOf(span: Span): number {
    return indexesOf(this.model).invocations.innermost(span).length;
  }

  /** The runs of the innermost Glue call that holds `span`. */
  private callsAround(span: Span): readonly LibraryCall[] {
    return indexesOf(this.model).calls.innermost(span);
  }

  private isLiteral(span: Span): boolean {
    return /^["'\d[{]/.test(this.model.script.source.text.slice(span.start, span.start + 1));
  }

  /** It lies in a call or a lookup, or in the value of a variable that only Glue's calls read. */
  private isExclusive(span: Span): boolean {
    const { calls, unresolvedMembers, lookups } = indexesOf(this.model);
    const { session } = this.model.script;
    const isMagic = session?.magics.some(
      ({ nameSpan, value }) => contains(nameSpan, span) || (value && contains(value.span, span)),
    );
    const { bindings, byName, escapes } = referencesOf(this.model.script);
    const isReadByGlueAlone = (place: Span): boolean => {
      const [reader] = [calls, unresolvedMembers].flatMap((index): { span: Span }[] =>
        index.innermost(place),
      );
      if (reader === undefined) return lookups.around(place).length > 0;
      // A handover around the reader receives its result, not this text.
      return !escapes.some(
        (handover) => contains(handover, place) && handover !== place && !contains(handover, reader.span),
      );
    };
    if (isMagic === true || isReadByGlueAlone(span)) return true;
    if (REFLECTION.some((name) => byName.has(name))) return false;
    const binding = bindings.findLast(({ value }) => contains(value, span));
    if (binding === undefined || escapes.some((handover) => contains(handover, span))) return false;
    const [reader, other] = byName.get(binding.name)?.filter((place) => place !== binding.target) ?? [];
    return (
      reader !== undefined &&
      other === undefined &&
      this.callsAround(reader).length > 0 &&
      isReadByGlueAlone(reader)
    );
  }
}

function identityOf({ title, changes }: Fix): string {
  return [title, ...changes.flatMap(spanOf).map(spanId)].join();
}

function renamesIn({ changes }: Fix): { claim: string; entry: string }[] {
  return changes.flatMap((change) =>
    change.kind === "renameKey" && change.site.container
      ? { claim: `${spanId(change.site.container.span)} ${change.key}`, entry: spanId(change.site.span) }
      : [],
  );
}

/** The text that a change edits. A new import or statement edits none. */
function spanOf(change: Change): Span[] {
  if ("span" in change) return [change.span];
  if ("site" in change) return [change.site.span];
  return "container" in change ? [change.container.span] : [];
}

function wrapsCode(value: Literal): boolean {
  if (typeof value !== "object" || value.kind === "map") return false;
  if (value.kind === "code") return true;
  return (value.kind === "list" ? value.items : [value.on ?? "", ...(value.arguments ?? [])]).some(wrapsCode);
}

/** Spares the rules that judge call by call the calls on which they have nothing to report. */
import { listsOf } from "../analysis";
import type { Analysis, JudgedCall } from "../analysis/types";
import type { Rule } from "../rules/rule";

export function screened(rules: readonly Rule[]): Rule[] {
  const screen = new Screen(rules.filter(({ byCall }) => byCall));
  return rules.map((rule) =>
    rule.byCall ? { ...rule, check: (analysis) => rule.check(screen.viewFor(rule, analysis)) } : rule,
  );
}

interface Views {
  readonly byRule: ReadonlyMap<Rule, Analysis>;
  /** For the rules that report on no call. */
  readonly withoutCalls: Analysis;
}

class Screen {
  /** The rules that report on a call. Findings are not kept, as they may hold places that have since moved. */
  private readonly reporters = new WeakMap<JudgedCall, readonly Rule[]>();
  private readonly views = new WeakMap<readonly JudgedCall[], Views>();

  constructor(private readonly rules: readonly Rule[]) {}

  viewFor(rule: Rule, analysis: Analysis): Analysis {
    const views = this.views.get(analysis.judged) ?? this.sort(analysis);
    this.views.set(analysis.judged, views);
    return views.byRule.get(rule) ?? views.withoutCalls;
  }

  private sort(analysis: Analysis): Views {
    const withoutCalls = { ...analysis, job: undefined, ...listsOf([]) };
    const only = (calls: readonly JudgedCall[]): Analysis => ({ ...withoutCalls, ...listsOf(calls) });
    const open = analysis.judged.filter((call) => this.reporters.get(call)?.length !== 0);
    this.tryOut(
      open.filter((call) => !this.reporters.has(call)),
      (calls) => ({ ...only(calls), misses: [] }),
    );
    const reported = new Map<Rule, JudgedCall[]>();
    for (const call of open) {
      for (const rule of this.reporters.get(call) ?? []) {
        const calls = reported.get(rule) ?? [];
        calls.push(call);
        reported.set(rule, calls);
      }
    }
    return { withoutCalls, byRule: new Map([...reported].map(([rule, calls]) => [rule, only(calls)])) };
  }

  /** Most rules report on none of the calls, which one look at them all shows. */
  private tryOut(calls: readonly JudgedCall[], only: (calls: readonly JudgedCall[]) => Analysis): void {
    if (calls.length === 0) return;
    const suspects = reportingOn(only(calls), this.rules);
    for (const call of calls)
      this.reporters.set(call, suspects.length === 0 ? suspects : reportingOn(only([call]), suspects));
  }
}

function reportingOn(analysis: Analysis, rules: readonly Rule[]): Rule[] {
  return rules.filter((rule) => {
    try {
      return rule.check(analysis)[Symbol.iterator]().next().done !== true;
    } catch {
      // It fails again when it is run in earnest, and is logged then.
      return true;
    }
  });
}

/** Spares the rules that judge call by call the calls on which they have nothing to report. */
import { memoize } from "../../base/memoize";
import type { RuleDiagnostic } from "../../rules/diagnostic";
import type { Rule } from "../../rules/rule";
import { listsOf } from "../../semantic";
import type { ResolvedCall, SemanticModel } from "../../semantic/types";

export function screened(rules: readonly Rule[]): Rule[] {
  const screen = new Screen(rules.filter(({ byCall }) => byCall));
  return rules.map((rule) => (rule.byCall ? { ...rule, check: (model) => screen.check(rule, model) } : rule));
}

interface Views {
  readonly byRule: ReadonlyMap<Rule, SemanticModel>;
  /** For the rules that report on no call. */
  readonly withoutCalls: SemanticModel;
}

/** So few calls cost less to show to a rule than to tell apart. */
const FEW_CALLS = 8;

class Screen {
  /** The rules that may report on a call. Findings are not kept, as they may hold places that have since moved. */
  private readonly reporters = new WeakMap<ResolvedCall, readonly Rule[]>();
  private readonly viewsOf = memoize((model: SemanticModel) => this.sort(model));

  constructor(private readonly rules: readonly Rule[]) {}

  check(rule: Rule, model: SemanticModel): Iterable<RuleDiagnostic> {
    const { byRule, withoutCalls } = this.viewsOf(model);
    const view = byRule.get(rule) ?? withoutCalls;
    return view.calls.length + view.unresolvedMembers.length === 0 ? [] : rule.check(view);
  }

  private sort(model: SemanticModel): Views {
    const withoutCalls = { ...model, ...listsOf([]) };
    const only = (calls: readonly ResolvedCall[]): SemanticModel => ({ ...withoutCalls, ...listsOf(calls) });
    const open = model.resolvedCalls.filter((call) => this.reporters.get(call)?.length !== 0);
    this.tryOut(
      open.filter((call) => !this.reporters.has(call)),
      (calls) => ({ ...only(calls), job: undefined, unresolvedMembers: [] }),
    );
    const reported = new Map<Rule, ResolvedCall[]>();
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
  private tryOut(
    calls: readonly ResolvedCall[],
    only: (calls: readonly ResolvedCall[]) => SemanticModel,
  ): void {
    if (calls.length === 0) return;
    const suspects = reportingOn(only(calls), this.rules);
    const isSettled = suspects.length === 0 || calls.length <= FEW_CALLS;
    for (const call of calls)
      this.reporters.set(call, isSettled ? suspects : reportingOn(only([call]), suspects));
  }
}

function reportingOn(model: SemanticModel, rules: readonly Rule[]): Rule[] {
  return rules.filter((rule) => {
    try {
      return rule.check(model)[Symbol.iterator]().next().done !== true;
    } catch {
      // It fails again when it is run in earnest, and is logged then.
      return true;
    }
  });
}

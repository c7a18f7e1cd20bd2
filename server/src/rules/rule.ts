import type { Severity } from "../base/severity";
import type { SemanticModel } from "../semantic/types";
import type { RuleDiagnostic } from "./diagnostic";

export interface Rule<Subject = SemanticModel> {
  /** Public: users write it in config files and ignore comments. */
  readonly name: string;
  /** One line, for lists. */
  readonly summary: string;
  /** Markdown: what is reported, why, and how firmly. */
  readonly explanation: string;
  /** Every severity that the rule gives, gravest first. */
  readonly severities: readonly Severity[];
  readonly example: Example;
  /**
   * It reports only on calls and misses, and a call on which it is silent when shown nothing else has no bearing on
   * its findings. It is then not shown that call again while edits leave the call as it is.
   */
  readonly byCall?: true;
  check(subject: Subject): Iterable<RuleDiagnostic>;
}

/** A test checks that `wrong` draws the rule alone and that `right` draws nothing. */
export interface Example {
  readonly wrong: string;
  readonly right: string;
  /** Default: Python. */
  readonly language?: "hcl" | "notebook" | "scala";
  /** Terraform for the job that runs both scripts, from `terraformJob` in job-examples.ts. */
  readonly definition?: string;
}

/** All that the reference and the config need of a rule. */
export type RuleInfo = Omit<Rule, "check" | "byCall">;

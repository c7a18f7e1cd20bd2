import type { Analysis } from "../analysis/types";
import type { Finding, Severity } from "../model/finding";

export interface Rule<Subject = Analysis> {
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
   * Whether it reports on a call depends on that call alone, not on other calls or on the job. It is then shown only
   * the calls that it may report on, and is not asked again about one that an edit left as it was.
   */
  readonly byCall?: true;
  check(subject: Subject): Iterable<Finding>;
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

import type { Analysis } from "../analysis/types";
import type { Finding, Severity } from "../model/finding";

export interface Rule {
  /** Public: users write it in config files and ignore comments. */
  readonly name: string;
  /** One line, for lists. */
  readonly summary: string;
  /** Markdown: what is reported, why, and how firmly. */
  readonly explanation: string;
  /** Every severity that the rule gives, gravest first. */
  readonly severities: readonly Severity[];
  /** Python. A test checks that `wrong` draws this rule alone and that `right` draws nothing. */
  readonly example: { readonly wrong: string; readonly right: string };
  check(analysis: Analysis): Iterable<Finding>;
}

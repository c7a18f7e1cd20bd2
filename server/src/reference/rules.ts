import type { RuleInfo } from "../rules/rule";
import { type Block, heading, prose } from "./blocks";
import { table } from "./markdown";
import { rulePagePath } from "./paths";

export function ruleIndex(rules: readonly RuleInfo[]): Block[] {
  return [
    heading(1, "Rules"),
    prose(
      "`glue-lens explain NAME` prints a rule's page.",
      "To change a rule's severity or turn it off, name it under `rules` in [the config](command-line.md#config).",
    ),
    table(
      ["Rule", "Severity", "Summary"],
      rules.map(({ name, severities, summary }) => [
        `[${name}](${rulePagePath(name)})`,
        severities.join(", "),
        summary,
      ]),
    ),
  ];
}

export function describeRule({ name, summary, severities, explanation, example }: RuleInfo): Block[] {
  const { wrong, right, definition } = example;
  const language = example.language === "notebook" ? "python" : (example.language ?? "python");
  const job: Block[] =
    definition === undefined
      ? []
      : [heading(2, "The job"), { kind: "code", language: "hcl", text: definition }];
  return [
    heading(1, name),
    prose(summary),
    prose(`Severity: ${severities.join(", ")}.`),
    prose(explanation),
    ...job,
    heading(2, "Wrong"),
    { kind: "code", language, text: wrong },
    heading(2, "Right"),
    { kind: "code", language, text: right },
  ];
}

import { quote } from "../../base/messages";
import { closestNames } from "../../base/spelling";
import { ABBREVIATIONS } from "../../catalog/calls/library-facts";
import { findJobParameter, WORKFLOW_ARGUMENTS } from "../../catalog/job-arguments";
import { inVersionRange } from "../../catalog/versions";
import type { JobArgument } from "../../ir/job";
import { argumentRequests, requestedArguments } from "../../semantic/job-arguments";
import type { RuleDiagnostic } from "../diagnostic";
import { terraformJob } from "../helpers/job-examples";
import type { Rule } from "../rule";

const request = (name: string): string =>
  `import sys\nfrom awsglue.utils import getResolvedOptions\n\nargs = getResolvedOptions(sys.argv, ["JOB_NAME", "${name}"])\n`;

export const missingJobArgument: Rule = {
  name: "missing-job-argument",
  summary: "The script requires an argument that its job does not pass.",
  explanation:
    "`getResolvedOptions` fails unless it gets every name in its list. This is `info`, since a run or a trigger " +
    "may supply the argument. It is a warning when the job passes a similar name, or passes it without `--`. " +
    "Nothing is reported for a request that is conditional or in a `try`, or when the definition may pass more " +
    "arguments than Glue Lens can resolve.",
  severities: ["warning", "info"],
  example: {
    definition: terraformJob(['"--source_table" = "orders"']),
    wrong: request("source-table"),
    right: request("source_table"),
  },

  script(model, { report }) {
    const { job, version } = model;
    if (job?.argumentsComplete !== true) return;
    const requested = new Set(argumentRequests(model).map(({ name }) => `--${name.text}`));
    // `--name=value` as a key is one word on the command line, and works.
    const keys = new Set([...job.arguments.map(({ key }) => key.replace(/=.*/s, "")), ...WORKFLOW_ARGUMENTS]);
    const unused = job.arguments.filter(
      ({ key }) => !requested.has(key) && findJobParameter(key) === undefined,
    );

    for (const { name, call, conditional } of requestedArguments(model)) {
      const key = `--${name.text}`;
      if (conditional || keys.has(key)) continue;
      const mayAbbreviate =
        inVersionRange(ABBREVIATIONS, version) || call.arguments.has(ABBREVIATIONS.parameter);
      if (mayAbbreviate && unused.some((other) => other.key.length > 2 && key.startsWith(other.key)))
        continue;
      report({ ...describeMissing(name.text, unused), span: name.span });
    }
  },
};

function describeMissing(name: string, unused: readonly JobArgument[]): Omit<RuleDiagnostic, "span"> {
  const key = quote(`--${name}`);
  const bare = ({ key: written }: JobArgument): string => written.replace(/^\W+/, "");
  // `table1` is not a typo of `table2`.
  const isSibling = (other: string): boolean => other.replace(/\d/g, "") === name.replace(/\d/g, "");
  const names = unused.map(bare).filter((other) => other === name || !isSibling(other));
  const intended = names.includes(name) ? name : closestNames(name, names, true)[0];
  const passed = unused.find((argument) => bare(argument) === intended);
  const outcome = "so getResolvedOptions fails unless the run supplies it.";
  if (passed === undefined) return { severity: "info", message: `The job does not pass ${key}, ${outcome}` };
  return {
    severity: "warning",
    message: `The job passes ${quote(passed.key)}, not ${key}, ${outcome}`,
    related: [{ span: passed.keySpan, message: `${quote(passed.key)} is passed here.` }],
  };
}

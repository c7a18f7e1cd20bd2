/** The one-line summary and the Markdown documentation of a job parameter, for completion and hover. */
import type { JobParameter } from "../../catalog/job-arguments";
import { describeVersionRange } from "../../catalog/versions";

export function summarizeJobParameter({ type, versions, default: defaultValue }: JobParameter): string {
  return [
    type.kind === "choice" ? "listed value" : type.kind,
    ...(defaultValue === undefined ? [] : [`default ${defaultValue}`]),
    ...(versions === undefined ? [] : [describeVersionRange(versions)]),
  ].join(", ");
}

export function describeJobParameter(parameter: JobParameter): string {
  const { key, type, description, enabledWhenPresent, source } = parameter;
  const choices = type.kind === "choice" ? type.choices : [];
  return [
    `\`${key}\`: ${summarizeJobParameter(parameter)}`,
    description,
    enabledWhenPresent === undefined ? "" : "To disable it, omit it.",
    choices.map((choice) => `- \`${choice.value}\` ${choice.description ?? ""}`.trimEnd()).join("\n"),
    `[Documentation](${source})`,
  ]
    .filter((paragraph) => paragraph !== "")
    .join("\n\n");
}

/** The JSON schema of `glue-lens.json`, for editors. */
import { SEVERITIES } from "../../server/src/base/severity";
import { GLUE_VERSIONS } from "../../server/src/catalog/versions";
import { ALL_RULES } from "../../server/src/rules/all";

const STRINGS = { type: "array", items: { type: "string" } };

export function configSchema(): object {
  const rules = ALL_RULES.toSorted((a, b) => (a.name < b.name ? -1 : 1)).map(
    ({ name, summary, severities }): [string, object] => [
      name,
      { description: `${summary} By default: ${severities.join(" or ")}.`, enum: [...SEVERITIES, "off"] },
    ],
  );
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Glue Lens configuration",
    // These two keywords are VS Code extensions. The config parser accepts both comments and trailing commas.
    allowComments: true,
    allowTrailingCommas: true,
    type: "object",
    additionalProperties: false,
    properties: {
      $schema: { type: "string" },
      glueVersion: {
        description:
          "The Glue version for scripts whose version is not set by a comment, a magic or a job definition.",
        enum: GLUE_VERSIONS.toReversed(),
      },
      rules: {
        description: "Overrides a rule's severity, or disables the rule.",
        type: "object",
        additionalProperties: false,
        properties: Object.fromEntries(rules),
      },
      extraOptions: {
        description: "Keys to accept, by connection type or format.",
        type: "object",
        additionalProperties: STRINGS,
      },
      extraConnectionTypes: { description: "Connection types to accept.", ...STRINGS },
      exclude: { description: "Glob patterns of paths to skip, relative to this file's folder.", ...STRINGS },
    },
  };
}

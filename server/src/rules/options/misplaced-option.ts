import { listOfAll, quote } from "../../base/messages";
import type { OptionsUse, SemanticModel } from "../../semantic/types";
import type { RuleDiagnostic } from "../diagnostic";
import { INPUT_PATHS, read } from "../helpers/examples";
import { liftEntry, nameOfPlace, removeEntry } from "../helpers/fixes";
import { moveEntry } from "../helpers/option-edits";
import { type ResolvedKey, resolvedKeys } from "../helpers/resolved-keys";
import type { Rule } from "../rule";

const MAX_OWNERS = 4;

export const misplacedOption: Rule = {
  name: "misplaced-option",
  summary: "An option of another connector, format or parameter.",
  explanation:
    "The key is a real option, but not here, so Glue ignores it. Connection options and format options are " +
    "separate: neither is read from the other's dict. Connectors that pass unlisted keys on are not judged. " +
    "Also reported: a parameter of the call written as an option, and a `connection_options` dict given to " +
    "`getSource` or `getSink`, which take keywords.",
  severities: ["warning", "info"],
  example: {
    wrong: read("s3", `${INPUT_PATHS}, "withHeader": True`, 'format="csv"'),
    right: read("s3", INPUT_PATHS, 'format="csv"', 'format_options={"withHeader": True}'),
  },

  byCall: true,
  *check(model) {
    for (const { use, entry, resolution, name, place } of resolvedKeys(model, "foreign")) {
      const { owners } = resolution;
      const named = listOfAll(
        owners.length > MAX_OWNERS ? [...owners.slice(0, MAX_OWNERS - 1), "others"] : owners,
      );
      const message = `${name} is an option of ${named}, so ${use.title} ignores it.`;
      yield { ...place, severity: "warning", message, fixes: removeEntry(use, entry) };
    }
    for (const { use, entry, resolution, name, place } of resolvedKeys(model, "otherParameter")) {
      const home = homeOf(model, use, resolution.of);
      const homeOfOther = (other: OptionsUse): OptionsUse | undefined =>
        other.entries.some((each) => each.key === entry.key && each.resolution.kind === resolution.kind)
          ? homeOf(model, other, resolution.of)
          : undefined;
      const moves = home
        ? moveEntry(model, entry, { from: use, destination: home, option: resolution.option }, homeOfOther)
        : [];
      const renamed = resolution.option.key === entry.key.text ? "" : `, as ${quote(resolution.option.key)}`;
      const where = home ? nameOfPlace(home) : `the ${resolution.of} options`;
      yield {
        ...place,
        severity: "warning",
        message: `${name} is ignored here: it is a ${resolution.of} option. Put it in ${where}${renamed}.`,
        fixes: [...moves, ...removeEntry(use, entry)],
      };
    }
    for (const { use, entry, resolution, name, place } of resolvedKeys(
      model,
      "parameter",
      ({ clashes }) => !clashes,
    )) {
      const message = `${name} is not an option, so it is ignored here. Pass it as the argument ${resolution.name}.`;
      yield {
        ...place,
        severity: "warning",
        message,
        fixes: [...liftEntry(use, entry), ...removeEntry(use, entry)],
      };
    }
    for (const key of resolvedKeys(model, "nested")) yield nestedFinding(key);
  },
};

/** The map that the key belongs in: on the same call, or on the source or sink that the call is made on. */
function homeOf(
  { usesOf }: SemanticModel,
  { call }: OptionsUse,
  of: OptionsUse["kind"]["of"],
): OptionsUse | undefined {
  return [...(call.receiver ? usesOf(call.receiver) : []), ...usesOf(call)].find(
    ({ kind }) => kind.of === of,
  );
}

function nestedFinding({ use, entry, resolution, name, place }: ResolvedKey<"nested">): RuleDiagnostic {
  const head = `${use.call.signature.name} takes its options as keywords, so ${name} becomes one nested option that`;
  if (resolution.of !== use.kind.of) {
    const advice =
      resolution.of === "format" ? "Pass them to setFormat." : "Pass them where the source or sink is made.";
    return { ...place, severity: "info", message: `${head} Glue may not read. ${advice}` };
  }
  const changes = [{ kind: "spreadEntry", site: entry.site }] as const;
  const fixes =
    entry.site.container?.form === "keywords" ? [{ title: "Pass its entries as keywords", changes }] : [];
  // Scripts in AWS's own style nest format options, with an effect that no source states.
  const severity = resolution.of === "format" ? "info" : "warning";
  return { ...place, severity, message: `${head} Glue may not read. Pass its entries as keywords.`, fixes };
}

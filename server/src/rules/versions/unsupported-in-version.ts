import { quote, toPlainText } from "../../base/messages";
import type { GlueVersion, VersionRange } from "../../catalog/types";
import { describeVersionRange, inVersionRange } from "../../catalog/versions";
import { textOf } from "../../interpreter/values/snapshot-value";
import { optionFor } from "../../semantic/options/constraints";
import type { LibraryCall } from "../../semantic/types";
import { optionViolations } from "../../semantic/values/option-values";
import type { RuleDiagnostic } from "../diagnostic";
import { read } from "../helpers/examples";
import { relatedCall, removeArgument, removeEntry, renameEntry } from "../helpers/fixes";
import { resolvedKeys } from "../helpers/resolved-keys";
import type { Rule } from "../rule";

const example = (key: string): string =>
  `# glue-lens: glue-version=4.0\n${read("mongodb", `"${key}": uri, "username": user, "password": password, "database": "shop", "collection": "orders"`)}`;

export const unsupportedInVersion: Rule = {
  name: "unsupported-in-version",
  summary: "A connection type, option, value or parameter that the script's Glue version does not have.",
  explanation:
    "Reported only when the Glue version is known. Run `glue-lens check --glue-version` with a newer version to " +
    "list what an upgrade would break. It is `info` where AWS's pages disagree.",
  severities: ["error", "warning", "info"],
  example: { wrong: example("uri"), right: example("connection.uri") },

  byCall: true,
  *check(model) {
    const { version } = model;
    if (version === undefined) return;
    const outOfRange = new Set<unknown>();
    for (const use of model.types) {
      const { known, value } = use;
      if (known?.versions === undefined || use.uncertain === true || inVersionRange(known.versions, version))
        continue;
      outOfRange.add(use.call);
      const finding = report(`The connection type ${quote(known.name)}`, known.versions, version);
      yield { ...finding, span: value.span, related: relatedCall(use, value.span) };
    }
    const lacking = resolvedKeys(
      model,
      "known",
      ({ options }) => !options.some(({ versions }) => inVersionRange(versions, version)),
    );
    for (const { use, entry, resolution, name, place } of lacking) {
      const [{ versions, otherVersionKey, type, default: fallback }] = resolution.options;
      // Switching off what the version lacks is harmless.
      const isOff = type.kind === "boolean" && (textOf(entry.value)?.toLowerCase() ?? fallback) === fallback;
      if (versions === undefined || outOfRange.has(use.call) || entry.uncertain === true || isOff) continue;
      const other = otherVersionKey === undefined ? undefined : optionFor(use, otherVersionKey, version);
      const renames = other ? renameEntry(use, entry, other, true) : [];
      // A script that gives both keys runs on both sides of the change.
      if (other !== undefined && renames.length === 0) continue;
      const advice = versions.advice ?? (other && `Write ${quote(other.key)}.`);
      yield {
        ...report(name, { ...versions, advice }, version),
        ...place,
        fixes: other ? renames : removeEntry(use, entry),
      };
    }
    for (const { use, problem } of optionViolations(model)) {
      if (problem.kind !== "version") continue;
      const { span } = problem.value;
      yield { ...report("This value", problem.versions, version), span, related: relatedCall(use, span) };
    }
    for (const call of model.calls) yield* unsupportedArguments(call, version);
  },
};

function* unsupportedArguments(call: LibraryCall, version: GlueVersion): Iterable<RuleDiagnostic> {
  for (const { name, versions } of call.signature.parameters) {
    const argument = call.arguments.get(name);
    if (argument === undefined || versions === undefined || inVersionRange(versions, version)) continue;
    if (mayBeVersionGuarded(call)) continue;
    yield {
      ...report(`The parameter ${name}`, versions, version),
      span: argument.site.keySpan,
      fixes: removeArgument(argument, name),
    };
  }
}

/** A script that runs on several Glue versions may test for a parameter, or catch the error that it raises. */
function mayBeVersionGuarded({ uncertain, path, enclosingTries }: LibraryCall): boolean {
  return (
    uncertain ||
    enclosingTries.some(({ rethrows }) => !rethrows) ||
    path.some(({ variables = [] }) => variables.length === 0 || variables.some((name) => name !== "__name__"))
  );
}

function report(
  subject: string,
  range: VersionRange,
  version: GlueVersion,
): Pick<RuleDiagnostic, "severity" | "message"> {
  const fact = `${subject} is for ${describeVersionRange(range)}, and this script is checked for Glue ${version}.`;
  return {
    severity: range.severity ?? "warning",
    message: `${fact} ${toPlainText(range.advice ?? "")}`.trim(),
  };
}

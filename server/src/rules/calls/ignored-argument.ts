import { memoize } from "../../base/memoize";
import { listOfAll, quote, toPlainText } from "../../base/messages";
import { spanId } from "../../base/span";
import { SPARK_FORMATS, UNSPLIT_CODEC } from "../../catalog/calls/library-facts";
import { textOf } from "../../interpreter/values/snapshot-value";
import { argumentFor } from "../../semantic/calls/connectors-and-formats";
import { discardReasonOf } from "../../semantic/options/discarded-format-options";
import { ownersOf } from "../../semantic/options/option-index";
import type { OptionsUse, ResolvedCall, ResolvedEntry, SemanticModel } from "../../semantic/types";
import type { Fix, RuleDiagnostic } from "../diagnostic";
import { OUTPUT_PATH, write } from "../helpers/examples";
import { removeArgument } from "../helpers/fixes";
import { moveEntry } from "../helpers/option-edits";
import type { Rule } from "../rule";

export const ignoredArgument: Rule = {
  name: "ignored-argument",
  summary: "An argument that has no effect in this call.",
  explanation:
    "The Python library drops `format_options` when there is no `format`, when the format is `parquet` or `orc`, " +
    "and for LZO input. AWS documents format options for Parquet all the same, so that case is `info`, and is not " +
    "reported for options at their defaults. The library also puts `parquet` or `orc` in the place of any " +
    "connection type, and a DynamoDB source takes no pushdown predicate.",
  severities: ["warning", "info"],
  example: {
    wrong: write("s3", OUTPUT_PATH, 'format="parquet"', 'format_options={"compression": "gzip"}'),
    right: write("s3", `${OUTPUT_PATH}, "compression": "gzip"`, 'format="parquet"'),
  },

  *check(model) {
    const found = new Map<OptionsUse, RuleDiagnostic[]>();
    for (const use of model.resolvedCalls.filter(ignoresAny).flatMap(({ uses }) => uses)) {
      const findings = findingsIn(use, model.usesOf(use.call), model);
      if (findings.length > 0) found.set(use, findings);
    }
    if (found.size === 0) return;
    const placeOf = ({ kind, call }: OptionsUse): string => `${kind.of} ${spanId(call.span)}`;
    // In a helper that serves several kinds of store, the argument is there for the others.
    const needed = new Set(
      model.uses
        .filter((use) => !found.has(use) && (use.kind.of !== "format" || use.entries.length > 0))
        .map(placeOf),
    );
    for (const [use, findings] of found) if (!needed.has(placeOf(use))) yield* findings;
  },
};

const ignoresAny = memoize(({ uses }: ResolvedCall) => uses.some((use) => findingsIn(use, uses).length > 0));

/** `siblings` are all the uses of its call. Without `analysis`, no option is offered a move. */
function findingsIn(
  use: OptionsUse,
  siblings: readonly OptionsUse[],
  model?: SemanticModel,
): RuleDiagnostic[] {
  if (use.kind.of === "connection") return use.uncertain ? [] : [...ignoredByConnector(use)];
  const finding = use.kind.of === "format" ? droppedOptions(model, use, siblings) : undefined;
  return finding ? [finding] : [];
}

/** Whether an entry asks for something, and has no finding of its own. */
function matters({ resolution, value, uncertain }: ResolvedEntry): boolean {
  if (uncertain === true) return false;
  if (resolution.kind !== "known") return resolution.kind === "accepted";
  return (
    textOf(value)?.toLowerCase() !== resolution.options[0].default?.toLowerCase() ||
    textOf(value) === undefined
  );
}

function droppedOptions(
  model: SemanticModel | undefined,
  use: OptionsUse,
  siblings: readonly OptionsUse[],
): RuleDiagnostic | undefined {
  const { call, argument, parameter = "", format } = use;
  const lost = use.entries.filter(matters);
  const dropping = argument === undefined || lost.length === 0 ? undefined : discardReasonOf(call);
  if (argument === undefined || dropping === undefined) return undefined;
  const span = argument.site.keySpan;
  const keys = listOfAll(lost.map(({ key }) => quote(key.text)));
  if (dropping === "noFormat") {
    return {
      severity: "warning",
      span,
      message: `Without a format, ${parameter} is dropped, and ${keys} with it. Name the format.`,
    };
  }
  if (dropping === "codec") {
    const message = `For ${UNSPLIT_CODEC.value} input the library drops ${parameter}, and ${keys} with it. Spark reads these files, and takes its own options from the connection options.`;
    return { severity: "info", span, message };
  }
  const home = siblings.find(({ kind }) => kind.of === "connection");
  const fixes = lost.flatMap((entry): Fix[] => {
    const option = home?.optionIndex?.known.get(entry.key.text.toLowerCase())?.[0];
    return model && home && option
      ? moveEntry(model, entry, { from: use, destination: home, option }).map((fix) => ({
          ...fix,
          certain: false,
        }))
      : [];
  });
  const head = `With the format ${quote(format?.name ?? "")} the public library drops ${parameter}, so ${keys} may have no effect.`;
  return { severity: "info", span, message: [head, ...adviceFor(lost, use, home)].join(" "), fixes };
}

/** Says where each dropped key takes effect. `home` is the call's connection options. */
function adviceFor(lost: readonly ResolvedEntry[], use: OptionsUse, home: OptionsUse | undefined): string[] {
  const movable = lost.filter(({ key }) => home?.optionIndex?.known.has(key.text.toLowerCase()));
  const others = lost.filter((entry) => !movable.includes(entry));
  const formatOnly = others.filter(({ resolution }) => resolution.kind === "known");
  const unknown = others.filter(({ key }) => ownersOf(key.text).length === 0);
  const names = (entries: readonly ResolvedEntry[]): string =>
    listOfAll(entries.map(({ key }) => quote(key.text)));
  const subject = (entries: readonly ResolvedEntry[]): string =>
    entries.length < lost.length ? names(entries) : entries.length > 1 ? "them" : "it";
  return [
    movable.length > 0 && `Put ${subject(movable)} in ${home?.parameter ?? "the connection options"}.`,
    formatOnly.length > 0 &&
      use.direction === "sink" &&
      `Write with getSink, and pass ${subject(formatOnly)} to setFormat.`,
    unknown.length > 0 &&
      `${names(unknown)} ${unknown.length > 1 ? "are unknown options" : "is an unknown option"}.`,
  ].filter((sentence) => sentence !== false);
}

function* ignoredByConnector({ call, connector, format }: OptionsUse): Iterable<RuleDiagnostic> {
  if (connector === undefined) return;
  const predicate = argumentFor(call, "predicate");
  const isGiven =
    predicate !== undefined && predicate.value.kind !== "null" && textOf(predicate.value) !== "";
  if (connector.noPushdown !== undefined && isGiven) {
    const message = `The ${connector.name} source takes no pushdown predicate. ${toPlainText(connector.noPushdown)}`;
    yield {
      severity: "warning",
      span: predicate.site.keySpan,
      message,
      fixes: removeArgument(predicate, "the predicate"),
    };
  }
  const named = argumentFor(call, "format");
  const takesOver = call.signature.dropsFormatOptions !== undefined || call.signature.formatIsNotSet === true;
  const isFiles = connector.files === true || SPARK_FORMATS.includes(connector.name);
  if (takesOver && named?.value.kind === "string" && SPARK_FORMATS.includes(format?.name ?? "") && !isFiles) {
    const message = `The library puts this format in the place of the connection type, so the call is for files and not for ${connector.title}. Remove the format.`;
    yield {
      severity: "warning",
      span: named.site.valueSpan,
      message,
      fixes: removeArgument(named, "the format"),
    };
  }
}

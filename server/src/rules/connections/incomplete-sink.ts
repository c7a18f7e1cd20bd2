import { memoize } from "../../base/memoize";
import { quote } from "../../base/messages";
import { SPARK_FORMATS } from "../../catalog/calls/library-facts";
import type { Effect } from "../../catalog/calls/types";
import { CATALOG_UPDATE_FORMATS, UPDATES_CATALOG } from "../../catalog/option-groups/catalog-update";
import { implies } from "../../interpreter/values/path-condition";
import { textOf } from "../../interpreter/values/snapshot-value";
import { argumentFor } from "../../semantic/calls/connectors-and-formats";
import { entriesFor, entriesMeeting, mayMeet } from "../../semantic/options/constraints";
import { mayReadWithCodec } from "../../semantic/options/discarded-format-options";
import type { LibraryCall, OptionsUse, ResolvedCall, SemanticModel } from "../../semantic/types";
import type { Fix, RuleDiagnostic } from "../diagnostic";
import { addEntries, replaceInUse } from "../helpers/option-edits";
import type { Rule } from "../rule";

const sink = (
  formatArguments: string,
): string => `sink = glueContext.getSink(connection_type="s3", path="s3://example-lake/orders/", enableUpdateCatalog=True)
sink.setCatalogInfo(catalogDatabase="shop", catalogTableName="orders")
sink.setFormat(${formatArguments})
sink.writeFrame(orders)
`;

export const incompleteSink: Rule = {
  name: "incomplete-sink",
  summary: "A sink has no format, or can't update the catalog as it is asked to.",
  explanation:
    "The `format` parameter of `getSink` and `getSource` sets nothing, except for Parquet, ORC and LZO input: only " +
    "`setFormat` does. `enableUpdateCatalog` needs a table, which only `setCatalogInfo` or a catalog write names, " +
    "and one of the formats `json`, `csv`, `avro` and `parquet` with `useGlueParquetWriter`. A sink that is handed on is not judged.",
  severities: ["warning"],
  example: { wrong: sink('"parquet"'), right: sink('"parquet", useGlueParquetWriter=True') },

  *check(model) {
    const candidates = model.resolvedCalls.filter(needsSetup);
    if (candidates.length === 0) return;
    const later = new Map<LibraryCall, LibraryCall[]>();
    for (const call of model.calls) {
      if (call.receiver === undefined) continue;
      const calls = later.get(call.receiver) ?? [];
      calls.push(call);
      later.set(call.receiver, calls);
    }
    const withKnownFormat = new Set(model.formats.filter(({ known }) => known).map(({ call }) => call));
    for (const use of candidates.flatMap(({ uses }) => uses)) {
      const { call, kind, connector, uncertain } = use;
      if (kind.of !== "connection" || connector?.files !== true || uncertain || call.uncertain) continue;
      const calls = later.get(call) ?? [];
      const setups = calls.filter(({ signature }) => signature.effect === "setFormat");
      const formats = setups.flatMap(model.usesOf).filter((other) => other.kind.of === "format");
      const isUsed = calls.some(({ signature }) => signature.effect === "transfer");
      const isKnown = withKnownFormat.has(call) || argumentFor(call, "format") === undefined;
      if (isKnown) yield* withoutFormat(model, use, timingOf(calls, "setFormat"), isUsed);
      yield* withoutCatalog(model, use, calls, formats, isUsed);
    }
  },
};

const needsSetup = memoize(
  ({ call: { signature }, uses }: ResolvedCall) =>
    signature.returns === "DataSink" ||
    signature.returns === "DataSource" ||
    uses.some((use) => entriesMeeting(use, UPDATES_CATALOG).length > 0),
);

type Timing = "inTime" | "late" | "never";

/** A setting that is made after the first read or write comes too late for it. */
function timingOf(calls: readonly LibraryCall[], effect: Effect): Timing {
  const position = calls.findIndex(({ signature }) => signature.effect === effect);
  const setup = calls[position];
  if (setup === undefined) return "never";
  // In a loop, a test may keep the write from running until a later turn.
  const isLate = calls
    .slice(0, position)
    .some(
      ({ signature, ordered, uncertain, path }) =>
        signature.effect === "transfer" && ordered && !uncertain && implies(setup.path, path),
    );
  return isLate && setup.ordered ? "late" : "inTime";
}

function isOutOfSight(
  { escapedResults, unknownMethods }: SemanticModel,
  call: LibraryCall,
  method: string,
): boolean {
  return escapedResults.has(call) || unknownMethods.has(method);
}

function* withoutFormat(
  model: SemanticModel,
  { call, direction }: OptionsUse,
  timing: Timing,
  isUsed: boolean,
): Iterable<RuleDiagnostic> {
  if (call.signature.returns !== "DataSink" && call.signature.returns !== "DataSource") return;
  const given = argumentFor(call, "format");
  const format = given && textOf(given.value);
  const setsIt =
    given !== undefined &&
    (call.signature.formatIsNotSet !== true ||
      format === undefined ||
      mayReadWithCodec(call) ||
      SPARK_FORMATS.includes(format.toLowerCase()));
  if (
    timing === "inTime" ||
    setsIt ||
    !call.exact ||
    isOutOfSight(model, call, "setFormat") ||
    !(isUsed || given)
  )
    return;
  const message =
    timing === "late"
      ? `This ${direction ?? ""} gets its format only after it is used. Call setFormat first.`
      : given
        ? `The format parameter of ${call.signature.name} sets nothing. Call setFormat(${quote(format ?? "")}) on the ${direction ?? ""}.`
        : `This ${direction ?? ""} never gets a format, so Glue can't tell what kind of files are meant. Call setFormat on it.`;
  yield { severity: "warning", span: given?.site.valueSpan ?? call.nameSpan, message };
}

function* withoutCatalog(
  model: SemanticModel,
  use: OptionsUse,
  calls: readonly LibraryCall[],
  formats: readonly OptionsUse[],
  isUsed: boolean,
): Iterable<RuleDiagnostic> {
  const { call } = use;
  const [flag] = entriesMeeting(use, UPDATES_CATALOG);
  if (flag === undefined) return;
  const isNamed =
    timingOf(calls, "setCatalogInfo") === "inTime" || isOutOfSight(model, call, "setCatalogInfo");
  if (
    call.signature.returns === "DataSink"
      ? isUsed && !isNamed
      : !use.entries.some(({ key }) => /database|table/i.test(key.text)) && use.complete
  ) {
    const advice =
      call.signature.returns === "DataSink"
        ? "Call setCatalogInfo on the sink before it writes."
        : "Write with getSink and setCatalogInfo, or to a catalog table.";
    yield {
      severity: "warning",
      span: flag.key.span,
      message: `No catalog table is named, so ${quote(flag.key.text)} updates nothing. ${advice}`,
    };
  }
  for (const formatUse of formats) {
    const { format, complete, entries } = formatUse;
    const named = argumentFor(formatUse.call, "format");
    const support = CATALOG_UPDATE_FORMATS.get(format?.name ?? "");
    const key = support?.needsFlag;
    const isHidden =
      !complete || [...entries, ...use.entries].some(({ resolution }) => resolution.kind === "nested");
    const mayWork =
      support &&
      (key === undefined ||
        isHidden ||
        [formatUse, use].some((place) => mayMeet(place, { key, is: ["true"] })));
    if (format === undefined || named?.value.kind !== "string" || mayWork) continue;
    const advice =
      key === undefined
        ? "Write JSON, CSV, Avro or Parquet, or run a crawler."
        : `Set the format option ${quote(key)} to true.`;
    yield {
      severity: "warning",
      span: named.value.span,
      message: `Glue can't update the catalog when it writes ${quote(format.name)}. ${advice}`,
      fixes: key === undefined ? [] : enableFlag(model, formatUse, key),
    };
  }
}

function enableFlag(model: SemanticModel, use: OptionsUse, key: string): Fix[] {
  const entry = { key, value: true };
  const written = entriesFor(use, key);
  if (written.length === 0) return addEntries(model, use, [entry], () => false);
  const changes = replaceInUse(model, use, written, entry);
  return changes ? [{ title: `Set ${quote(key)} to true`, changes }] : [];
}

/** Builds the semantic model: resolves the calls in an interpreter result against the catalog. */
import { SpanIndex } from "../base/span-index";
import type { Library, Signature } from "../catalog/calls/types";
import type { Connector, Format } from "../catalog/types";
import type { Script } from "../ir/script";
import type { InterpreterResult } from "../libraries/trace";
import { type NameResolution, resolveConnectors, resolveFormats } from "./calls/connectors-and-formats";
import { receiverIndex } from "./options/receivers";
import { reconcileSharedMaps } from "./options/shared-maps";
import { resolveOptions } from "./options/uses";
import type { Assumptions, LibraryCall, NameUse, OptionsUse, ResolvedCall, SemanticModel } from "./types";

export function buildSemanticModel(
  script: Script,
  library: Library,
  trace: InterpreterResult,
  assumptions: Assumptions,
): SemanticModel {
  const resolved = trace.calls.map((call) => resolveCall(call, assumptions));
  const lists = listsOf(reconcileSharedMaps(resolved, trace));
  let byCall: Map<LibraryCall, ResolvedCall> | undefined;
  let useIndex: SpanIndex<OptionsUse> | undefined;
  return {
    ...assumptions,
    ...trace,
    ...lists,
    script,
    library,
    usesOf: (call) =>
      (byCall ??= new Map(lists.resolvedCalls.map((each) => [each.call, each]))).get(call)?.uses ?? [],
    usesAround: (span) => (useIndex ??= new SpanIndex(lists.uses, ({ call }) => call.span)).innermost(span),
    receiversOf: receiverIndex(lists.uses),
  };
}

function resolveCall(call: LibraryCall, assumptions: Assumptions): ResolvedCall {
  if (!takesOptions(call.signature)) return { call, types: [], formats: [], uses: [] };
  const types = resolveConnectors(call);
  const formats = resolveFormats(call);
  // `setFormat` inherits the connection type of the source or sink that it is called on.
  const effectiveTypes =
    call.receiver && call.signature.direction === undefined ? resolveConnectors(call.receiver) : types;
  return {
    call,
    types: nameUsesIn(types),
    formats: nameUsesIn(formats),
    uses: resolveOptions(call, effectiveTypes, formats, assumptions),
  };
}

function takesOptions({ parameters, otherKeywords }: Signature): boolean {
  return typeof otherKeywords !== "string" || parameters.some(({ options }) => options !== undefined);
}

function nameUsesIn<Known>(resolutions: readonly NameResolution<Known>[]): NameUse<Known>[] {
  return resolutions.map(({ use }) => use).filter((use) => use !== undefined);
}

/** Flattens resolved calls into the lists of a semantic model. */
function listsOf(
  resolvedCalls: readonly ResolvedCall[],
): Pick<SemanticModel, "resolvedCalls" | "calls" | "types" | "formats" | "uses"> {
  const calls: LibraryCall[] = [];
  const types: NameUse<Connector>[] = [];
  const formats: NameUse<Format>[] = [];
  const uses: OptionsUse[] = [];
  for (const each of resolvedCalls) {
    calls.push(each.call);
    for (const type of each.types) types.push(type);
    for (const format of each.formats) formats.push(format);
    for (const use of each.uses) uses.push(use);
  }
  return { resolvedCalls, calls, types, formats, uses };
}

import { memoize } from "../base/memoize";
import type { Span } from "../base/span";
import { SpanIndex } from "../base/span-index";
import type { Library, Signature } from "../catalog/calls/types";
import type { Connector, Format } from "../catalog/types";
import type { Script } from "../ir/script";
import type { InterpreterResult } from "../libraries/trace";
import { resolveConnectors, resolveFormats } from "./calls/connectors-and-formats";
import { receiverIndex } from "./options/receivers";
import { reconciler } from "./options/shared-maps";
import { Contention, type Tally } from "./options/use-counts";
import { usesOf } from "./options/uses";
import type { Assumptions, LibraryCall, NameUse, OptionsUse, ResolvedCall, SemanticModel } from "./types";

function hasOptions({ parameters, otherKeywords }: Signature): boolean {
  return typeof otherKeywords !== "string" || parameters.some(({ options }) => options !== undefined);
}

interface Reading {
  /** As if nothing else used its dicts. */
  readonly alone: ResolvedCall;
  readonly tallies: readonly Tally[];
  /** Beside the other calls, when that was last needed. */
  reconciled: ResolvedCall;
}

/** Analyses one text of a document after another, and looks each call up once. */
export class CallResolver {
  private readonly contention = new Contention();
  private readonly readingOf = memoize((call: LibraryCall): Reading => {
    const alone = judge(call, this.assumptions);
    return { alone, tallies: this.contention.talliesOf(alone), reconciled: alone };
  });

  constructor(
    private readonly library: Library,
    private readonly assumptions: Assumptions,
  ) {}

  analyze(script: Script, trace: InterpreterResult): SemanticModel {
    const readings = trace.calls.map(this.readingOf);
    const contested = this.contention.contested(readings, trace);
    const reconcile = reconciler(
      contested.map(({ alone }) => alone),
      trace,
    );
    let next = 0;
    const resolvedCalls = readings.map((reading) => {
      if (reading !== contested[next]) return reading.alone;
      next++;
      return (reading.reconciled = reconcile(reading.alone, reading.reconciled));
    });
    let byCall: Map<LibraryCall, ResolvedCall> | undefined;
    const usesOfCall = (call: LibraryCall): readonly OptionsUse[] =>
      (byCall ??= new Map(resolvedCalls.map((each) => [each.call, each]))).get(call)?.uses ?? [];
    const { library, assumptions } = this;
    const lists = listsOf(resolvedCalls);
    let byPlace: SpanIndex<OptionsUse> | undefined;
    const usesAround = (span: Span): OptionsUse[] =>
      (byPlace ??= new SpanIndex(lists.uses, ({ call }) => call.span)).innermost(span);
    const receiversOf = receiverIndex(lists.uses);
    return {
      ...assumptions,
      ...trace,
      script,
      library,
      ...lists,
      usesOf: usesOfCall,
      usesAround,
      receiversOf,
    };
  }
}

function judge(call: LibraryCall, assumptions: Assumptions): ResolvedCall {
  if (!hasOptions(call.signature)) return { call, types: [], formats: [], uses: [] };
  const [types, formats] = [resolveConnectors(call), resolveFormats(call)];
  // `setFormat` goes by the type of the source or sink that it is called on.
  const inherited =
    call.receiver && call.signature.direction === undefined ? resolveConnectors(call.receiver) : types;
  return {
    call,
    types: types.flatMap(({ use }) => use ?? []),
    formats: formats.flatMap(({ use }) => use ?? []),
    uses: usesOf(call, inherited, formats, assumptions),
  };
}

/** The parts of an analysis that list these calls. */
export function listsOf(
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

import type { Library, Signature } from "../catalog/calls/types";
import type { Connector, Format } from "../catalog/types";
import type { Trace } from "../flow/trace";
import type { Script } from "../model/script";
import { formatReadings, typeReadings } from "./names";
import { reconciler } from "./sharing";
import type { Analysis, Assumptions, GlueCall, JudgedCall, NameUse, OptionsUse } from "./types";
import { usesOf } from "./uses";

function hasOptions({ parameters, otherKeywords }: Signature): boolean {
  return typeof otherKeywords !== "string" || parameters.some(({ options }) => options !== undefined);
}

interface Reading {
  /** As if no other call had its dicts. */
  readonly alone: JudgedCall;
  latest: JudgedCall;
}

/** Analyses one text of a document after another, and looks each call up once. */
export class Analyzer {
  private readonly readings = new WeakMap<GlueCall, Reading>();

  constructor(
    private readonly library: Library,
    private readonly assumptions: Assumptions,
  ) {}

  analyze(script: Script, trace: Trace): Analysis {
    const readings = trace.calls.map((call) => this.readingOf(call));
    const reconcile = reconciler(
      readings.map(({ alone }) => alone),
      trace,
    );
    const judged = readings.map((reading) => (reading.latest = reconcile(reading.alone, reading.latest)));
    let byCall: Map<GlueCall, JudgedCall> | undefined;
    const usesOfCall = (call: GlueCall): readonly OptionsUse[] =>
      (byCall ??= new Map(judged.map((each) => [each.call, each]))).get(call)?.uses ?? [];
    const { library, assumptions } = this;
    return { ...assumptions, ...trace, script, library, ...listsOf(judged), usesOf: usesOfCall };
  }

  private readingOf(call: GlueCall): Reading {
    let reading = this.readings.get(call);
    if (reading === undefined) {
      const alone = judge(call, this.assumptions);
      this.readings.set(call, (reading = { alone, latest: alone }));
    }
    return reading;
  }
}

function judge(call: GlueCall, assumptions: Assumptions): JudgedCall {
  if (!hasOptions(call.signature)) return { call, types: [], formats: [], uses: [] };
  const [types, formats] = [typeReadings(call), formatReadings(call)];
  // `setFormat` goes by the type of the source or sink that it is called on.
  const inherited =
    call.receiver && call.signature.direction === undefined ? typeReadings(call.receiver) : types;
  return {
    call,
    types: types.flatMap(({ use }) => use ?? []),
    formats: formats.flatMap(({ use }) => use ?? []),
    uses: usesOf(call, inherited, formats, assumptions),
  };
}

/** The parts of an analysis that list these calls. */
export function listsOf(
  judged: readonly JudgedCall[],
): Pick<Analysis, "judged" | "calls" | "types" | "formats" | "uses"> {
  const calls: GlueCall[] = [];
  const types: NameUse<Connector>[] = [];
  const formats: NameUse<Format>[] = [];
  const uses: OptionsUse[] = [];
  for (const each of judged) {
    calls.push(each.call);
    for (const type of each.types) types.push(type);
    for (const format of each.formats) formats.push(format);
    for (const use of each.uses) uses.push(use);
  }
  return { judged, calls, types, formats, uses };
}

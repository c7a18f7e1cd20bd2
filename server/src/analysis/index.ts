import type { Library, Signature } from "../catalog/calls/types";
import type { Connector, Format } from "../catalog/types";
import { follow } from "../flow";
import type { Script } from "../model/script";
import { formatReadings, typeReadings } from "./names";
import { reconcile } from "./sharing";
import type { Analysis, Assumptions, NameUse, OptionsUse } from "./types";
import { usesOf } from "./uses";

function hasOptions({ parameters, otherKeywords }: Signature): boolean {
  return typeof otherKeywords !== "string" || parameters.some(({ options }) => options !== undefined);
}

export function analyze(script: Script, library: Library, assumptions: Assumptions): Analysis {
  const trace = follow(script, library);
  const types: NameUse<Connector>[] = [];
  const formats: NameUse<Format>[] = [];
  const uses: OptionsUse[] = [];
  for (const call of trace.calls) {
    if (!hasOptions(call.signature)) continue;
    const [ownTypes, ownFormats] = [typeReadings(call), formatReadings(call)];
    types.push(...ownTypes.flatMap(({ use }) => use ?? []));
    formats.push(...ownFormats.flatMap(({ use }) => use ?? []));
    // `setFormat` goes by the type of the source or sink that it is called on.
    const inherited =
      call.receiver && call.signature.direction === undefined ? typeReadings(call.receiver) : ownTypes;
    uses.push(...usesOf(call, inherited, ownFormats, assumptions));
  }
  return { ...assumptions, ...trace, script, library, types, formats, uses: reconcile(uses, trace) };
}

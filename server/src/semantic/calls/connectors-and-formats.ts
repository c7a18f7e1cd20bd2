/** The connection type and the format that a call names. */
import type { Role } from "../../catalog/calls/types";
import { CONNECTORS, findConnector, SAAS_CONNECTOR, SAAS_MARKER_KEY } from "../../catalog/connectors";
import { DATA_FRAME_SOURCES, findDataFrameSource } from "../../catalog/dataframes";
import { findFormat } from "../../catalog/formats";
import type { Connector, Direction, Format } from "../../catalog/types";
import { ALWAYS, type PathCondition } from "../../interpreter/values/path-condition";
import { alternativesOf, type Value } from "../../interpreter/values/snapshot-value";
import { CURSOR } from "../../ir/completion-marker";
import type { Argument, LibraryCall, NameUse } from "../types";

/** A source's or sink's methods go its way. A frame's go neither way, whatever made it. */
export function directionOf({ signature, receiver }: LibraryCall): Direction | undefined {
  const isOnEndpoint = receiver !== undefined && receiver.signature.returns !== "DynamicFrame";
  return signature.direction ?? (isOnEndpoint ? directionOf(receiver) : undefined);
}

export function argumentFor(call: LibraryCall, role: Role): Argument | undefined {
  const parameter = call.signature.parameters.find((candidate) => candidate.role === role);
  return parameter && call.arguments.get(parameter.name);
}

/** One way that a type or format can turn out. */
export interface NameResolution<Known> {
  readonly known: Known | undefined;
  /** The call surely names none. */
  readonly absent: boolean;
  readonly pathCondition: PathCondition;
  readonly uncertain: boolean;
  readonly use?: NameUse<Known>;
}

function readings<Known>(
  call: LibraryCall,
  role: Role,
  find: (name: string) => Known | undefined,
): NameResolution<Known>[] {
  const argument = argumentFor(call, role);
  if (argument === undefined)
    return [{ known: undefined, absent: call.exact, pathCondition: ALWAYS, uncertain: false }];
  return alternativesOf(argument.value).map(({ value, pathCondition, uncertain = false }) => {
    if (value.kind !== "string")
      return { known: undefined, absent: value.kind === "null", pathCondition, uncertain };
    const known = find(value.text);
    const use = { call, argument, value, pathCondition, uncertain, known, direction: directionOf(call) };
    return { known, absent: false, pathCondition, uncertain, use };
  });
}

export function resolveConnectors(call: LibraryCall): NameResolution<Connector>[] {
  if (call.signature.spark === true) return sparkReadings(call);
  const hasMarker = (value: Value): boolean =>
    value.kind === "map" && value.entries.some(({ key }) => key.text === SAAS_MARKER_KEY);
  const isSaas = (): boolean =>
    hasMarker(call.otherKeywords) || [...call.arguments.values()].some(({ value }) => hasMarker(value));
  return readings(
    call,
    "type",
    (name) => findConnector(name) ?? (isSaas() && name !== CURSOR ? SAAS_CONNECTOR : undefined),
  );
}

/** Where another library has the same name, a chain with none of the connector's keys may be for that one. */
function sparkReadings(call: LibraryCall): NameResolution<Connector>[] {
  const keys = call.otherKeywords.entries.map(({ key }) => key.text).filter((key) => key !== CURSOR);
  return readings(call, "type", findDataFrameSource).map((reading) => {
    const prefix = reading.known?.sharedUnlessPrefix;
    const mayBeOther = prefix !== undefined && keys.length > 0 && !keys.some((key) => key.startsWith(prefix));
    return mayBeOther
      ? { ...reading, uncertain: true, use: reading.use && { ...reading.use, uncertain: true } }
      : reading;
  });
}

/** Every type that a call can name. */
export function connectorsFor({ signature }: LibraryCall): readonly Connector[] {
  return signature.spark === true ? DATA_FRAME_SOURCES : CONNECTORS;
}

export function resolveFormats(call: LibraryCall): NameResolution<Format>[] {
  return readings(call, "format", findFormat);
}

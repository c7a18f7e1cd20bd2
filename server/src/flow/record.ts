/** Records a call into Glue, with its arguments bound to its parameters. */
import type { Signature } from "../catalog/calls/types";
import { findConnector } from "../catalog/connectors";
import { findFormat } from "../catalog/formats";
import { CURSOR } from "../model/frontend";
import type { ExpressionOf } from "../model/script";
import { UNKNOWN, type EntrySite } from "../model/value";
import { choose } from "./choices";
import type { Datum, GlueMethod, MapState } from "./datum";
import { escape } from "./escape";
import { freezer } from "./freeze";
import { valuesOf, type Arguments } from "./functions";
import type { Argument, GlueCall } from "./glue-call";
import type { Run } from "./run";

interface Binding {
  readonly bound: ReadonlyMap<string, { readonly value: Datum; readonly site: EntrySite }>;
  readonly rest: MapState;
}

function bind({ parameters }: Signature, { positional, keywords, container }: Arguments): Binding {
  const bound = new Map<string, { value: Datum; site: EntrySite }>();
  for (const [index, { name }] of parameters.entries()) {
    const byPosition = positional[index];
    const byName = keywords.entries.filter(({ key }) => key.text === name);
    if (byName[0] !== undefined) {
      bound.set(name, { value: choose(byName), site: byName[0].site });
    } else if (byPosition !== undefined) {
      const { value, span } = byPosition;
      bound.set(name, { value, site: { container, span, keySpan: span, valueSpan: span } });
    }
  }
  return {
    bound,
    rest: { ...keywords, entries: keywords.entries.filter(({ key }) => !bound.has(key.text)) },
  };
}

export function recordCall(
  run: Run,
  { signature, receiver }: GlueMethod,
  { callee, span, container }: ExpressionOf<"call">,
  given: Arguments,
  guessed: boolean,
): Datum {
  const { bound, rest } = bind(signature, given);
  const freeze = freezer(run, span);
  const frozen = new Map<string, Argument>();
  for (const [name, { value, site }] of bound) frozen.set(name, { value: freeze.value(value), site });
  const call: GlueCall = {
    signature,
    span,
    nameSpan: callee.kind === "member" ? callee.nameSpan : callee.span,
    container,
    arguments: frozen,
    otherKeywords: freeze.map(rest, span),
    exact: !guessed && !given.openEnded && given.keywords.complete,
    receiver: receiver?.madeBy,
    path: run.at.path,
  };
  run.calls.push(call);
  // Glue leaves its arguments as they are, but calls the functions among them.
  escape(run, ...valuesOf(given).filter(({ kind }) => kind === "function"));
  return signature.returns ? { kind: "object", type: signature.returns, madeBy: call } : UNKNOWN;
}

/** The Glue method that a call on an unknown receiver must be, going by its arguments. */
export function guessSignature(run: Run, name: string, given: Arguments): Signature | undefined {
  return run.library.guesses.get(name)?.find((signature) => {
    const { bound, rest } = bind(signature, given);
    const strays =
      rest.entries.some(({ key }) => key.text !== CURSOR) && typeof signature.otherKeywords === "string";
    if (strays || given.positional.length > signature.parameters.length) return false;
    return signature.parameters.every(({ name: parameter, required, role, options }) => {
      const argument = bound.get(parameter);
      if (argument === undefined) return required !== true;
      const { value, site } = argument;
      if (options !== undefined) return value.kind !== "string";
      if (required !== true || role === undefined) return true;
      if (role === "type" && site.keySpan !== site.valueSpan) return true;
      if (value.kind !== "string") return false;
      if (role === "format") return findFormat(value.text) !== undefined;
      // `file.write("s3")` is no Glue call.
      return (
        bound.size > 1 &&
        (findConnector(value.text) !== undefined || given.positional[1]?.value.kind === "map")
      );
    });
  });
}

/** Follows `spark.read.format(…).option(…)` and its kin, and records each chain as one call. */
import { CHAIN_ENDS, CHAIN_STEPS, OTHER_CHAIN_ENDS, SPARK_CHAINS } from "../catalog/calls/spark";
import type { Container, ExpressionOf } from "../model/script";
import { UNKNOWN } from "../model/value";
import { choose } from "./choices";
import { UNBOUND, type Chain, type Datum, type MapState, type Plain } from "./datum";
import { escape } from "./escape";
import { freezer } from "./freeze";
import { valuesOf, type Arguments } from "./functions";
import type { Argument, GlueCall } from "./glue-call";
import { contentsOf, createMap, emptyMap, partial, updateMap, withContents, withEntry } from "./maps";
import type { Run } from "./run";

const FORMAT = "format";

/** Nothing unless the member starts a chain on something that may be Spark's. */
export function startChain(run: Run, object: Plain, member: ExpressionOf<"member">): Chain | undefined {
  const signature = SPARK_CHAINS.get(member.name);
  const mayBeSpark =
    object.kind === "object" ? object.type === "DataFrame" : ["unknown", "external"].includes(object.kind);
  if (signature === undefined || !mayBeSpark) return undefined;
  const options = createMap(run, emptyMap(), member.nameSpan);
  return {
    kind: "chain",
    signature,
    start: member,
    options,
    format: run.store.create<Datum>(UNBOUND, choose),
  };
}

export function continueChain(
  run: Run,
  chain: Chain,
  name: string,
  call: ExpressionOf<"call">,
  given: Arguments,
): Datum {
  const [first, second] = given.positional;
  const step = stepOf(call);
  const add = (change: (state: MapState) => MapState): void => {
    // A new option goes after the latest step.
    updateMap(run, chain.options, (state) => {
      const changed = change(state);
      return {
        ...changed,
        containers: CHAIN_ENDS.has(name) ? state.containers : [step, ...changed.containers],
      };
    });
  };

  if (name === FORMAT) {
    run.store.set(chain.format, first?.value ?? given.keywords.entries[0]?.value ?? UNKNOWN);
    chain.formatSpan = first?.span ?? call.span;
    add((state) => state);
  } else if (name === "option") {
    const site = {
      container: step,
      span: step.span,
      keySpan: first?.span ?? call.span,
      valueSpan: second?.span ?? call.span,
    };
    add((state) => withEntry(state, first?.value ?? UNKNOWN, second?.value ?? UNKNOWN, site));
  } else if (name === "options") {
    add((state) =>
      withContents(first ? withContents(state, contentsOf(first.value)) : state, given.keywords),
    );
  } else if (CHAIN_ENDS.has(name)) {
    const format = given.keywords.entries.find(({ key }) => key.text === FORMAT);
    if (format !== undefined) {
      run.store.set(chain.format, format.value);
      chain.formatSpan = format.site.valueSpan;
    }
    add((state) =>
      withContents(state, {
        ...given.keywords,
        entries: given.keywords.entries.filter((entry) => entry !== format),
      }),
    );
  } else if (!CHAIN_STEPS.has(name)) {
    escape(run, ...valuesOf(given));
    if (OTHER_CHAIN_ENDS.has(name)) run.openChains.delete(chain);
    else updateMap(run, chain.options, partial);
    return OTHER_CHAIN_ENDS.has(name) ? UNKNOWN : chain;
  }

  const ends = CHAIN_ENDS.has(name);
  const recorded = snapshot(run, chain, call, ends && !given.openEnded && first === undefined);
  if (!ends) {
    if (recorded !== undefined) run.openChains.set(chain, recorded);
    return chain;
  }
  run.openChains.delete(chain);
  if (recorded !== undefined) run.calls.push(recorded);
  return UNKNOWN;
}

/** From the dot of one step to its closing bracket. */
function stepOf({ callee, span, container }: ExpressionOf<"call">): Container {
  const start = callee.kind === "member" ? callee.nameSpan.start - 1 : span.start;
  return { form: "chain", span: { ...span, start }, items: [], damaged: container.damaged };
}

function snapshot(run: Run, chain: Chain, call: ExpressionOf<"call">, exact: boolean): GlueCall | undefined {
  const { signature, start, formatSpan } = chain;
  if (formatSpan === undefined || chain.format.value.kind === "unknown") return undefined;
  const freeze = freezer(run, call.span);
  const site = { span: formatSpan, keySpan: formatSpan, valueSpan: formatSpan };
  const format: Argument = { value: freeze.value(chain.format.value), site };
  const otherKeywords = freeze.map(chain.options.cell.value, start.nameSpan);
  return {
    signature,
    span: call.span,
    nameSpan: start.nameSpan,
    container: call.container,
    arguments: new Map([[FORMAT, format]]),
    otherKeywords,
    exact: exact && otherKeywords.complete,
    path: run.at.path,
  };
}

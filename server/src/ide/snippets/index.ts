/** The read and write calls that both the panel and the generated snippets insert, in any language. */
import type { CallPlan } from "./plan";
import { type TabStop, tabStop, type Template } from "./template";

/** Renders calls in one language. `context` and `frame` are variable names. */
export interface CallRenderer {
  read(plan: CallPlan, context: string, frame: string): Template;
  write(plan: CallPlan, context: string, frame: string): Template;
  readTable(context: string, frame: string, predicate?: TabStop): Template;
}

// Variables are never tab stops: outside a string the editor suggests as the user types, and Tab would accept a
// suggestion instead of moving to the next stop.
export const CONTEXT = "glueContext";
export const FRAME = "frame";

/** `rename` maps the default name of the variable that receives a read to the name to use. */
export function connectorCall(renderer: CallRenderer, plan: CallPlan, context = CONTEXT, rename = (name: string) => name): Template {
  return plan.direction === "source"
    ? renderer.read(plan, context, rename(plan.connector.stream === true ? "stream" : FRAME))
    : renderer.write(plan, context, FRAME);
}

export function catalogRead(renderer: CallRenderer, context = CONTEXT, frame = FRAME): Template {
  return renderer.readTable(context, frame, tabStop("year = '2025' AND month = '01'"));
}

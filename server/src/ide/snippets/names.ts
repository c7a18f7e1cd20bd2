/**
 * The variables that snippets use. They are never tab stops: outside a string the editor suggests as the user types,
 * and Tab would accept a suggestion instead of moving to the next stop.
 */
export interface VariableNames {
  readonly context: string;
  /** The variable that receives a read. By default it is named after the kind of read. */
  readonly result?: string;
}

export const CONTEXT = "glueContext";
export const FRAME = "frame";

export const DEFAULT_NAMES: VariableNames = { context: CONTEXT };

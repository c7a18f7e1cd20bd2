/** A script with its language taken out: what every frontend lowers to, and all that flow reads. */
import type { Source, Span } from "../base/span";
import type { NotebookSession } from "./notebook-session";
import type { LiteralSegment, StringValue } from "./string";

export interface Script {
  readonly source: Source;
  readonly statements: readonly Statement[];
  readonly comments: readonly Comment[];
  /** Present for a notebook. */
  readonly session?: NotebookSession;
  /** It, or what it imports, may give any object more methods. */
  readonly addsMembers?: boolean;
}

export interface Comment {
  /** Without the comment marker. */
  readonly text: string;
  readonly span: Span;
}

/** Brackets that hold entries or arguments, or one step of a chain of calls. Fixes add to them and remove from them. */
export interface Container {
  readonly form: "pairs" | "keywords" | "items" | "chain";
  /** Includes the brackets. */
  readonly span: Span;
  readonly items: readonly Span[];
  /** It does not parse as written, so it may hold more than was read and must not be restructured. */
  readonly hasSyntaxError: boolean;
}

export type Expression = { readonly span: Span } & (
  | StringValue
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "null" }
  /** An interpolated string. */
  | { readonly kind: "template"; readonly parts: readonly (LiteralSegment | Expression)[] }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "member"; readonly object: Expression; readonly name: string; readonly nameSpan: Span }
  | { readonly kind: "index"; readonly object: Expression; readonly index: Expression }
  | {
      readonly kind: "call";
      readonly callee: Expression;
      readonly items: readonly Item[];
      readonly container: Container;
    }
  | {
      readonly kind: "list";
      readonly shape: ListShape;
      readonly items: readonly Item[];
      readonly container?: Container;
    }
  | { readonly kind: "map"; readonly items: readonly Item[]; readonly container?: Container }
  | {
      readonly kind: "binary";
      readonly operator: Operator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: "not"; readonly operand: Expression }
  | {
      readonly kind: "conditional";
      readonly condition: Expression;
      readonly then: Expression;
      readonly otherwise: Expression;
    }
  | { readonly kind: "function"; readonly definition: FunctionDefinition }
  /** Statements in a scope of their own, with an optional result. */
  | {
      readonly kind: "block";
      readonly body: readonly Statement[];
      readonly result?: Expression;
      /** It runs later or never, as a generator expression does. */
      readonly deferred?: boolean;
    }
  | { readonly kind: "bind"; readonly target: Expression; readonly value: Expression }
  /** A value that we don't compute. Its parts still run, as they may hold calls. */
  | {
      readonly kind: "opaque";
      readonly parts: readonly Expression[];
      /** The parts are an operator's operands. */
      readonly isOperation?: boolean;
    }
);

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

export type ListShape = "list" | "tuple" | "set";

export type Operator = "add" | "merge" | "format" | "and" | "or" | "equals" | "in";

/** One thing between the commas of a call, list or map. */
export type Item = { readonly span: Span; readonly value: Expression } & (
  | { readonly kind: "plain" }
  | { readonly kind: "keyed"; readonly key: Expression }
  | { readonly kind: "spreadList" }
  | { readonly kind: "spreadMap" }
);

export interface FunctionDefinition {
  readonly name: string;
  readonly span: Span;
  readonly parameters: readonly FunctionParameter[];
  readonly body: readonly Statement[];
  /** A `property` runs when it is named. `wrapped` may be changed or replaced by code that we don't know. */
  readonly binding: "method" | "static" | "class" | "property" | "decorated";
  /** A generator or a coroutine: its body runs at some time after the call. */
  readonly deferred?: boolean;
}

export interface FunctionParameter {
  readonly name: string;
  readonly kind: "ordinary" | "keywordOnly" | "restList" | "restMap";
  readonly defaultValue?: Expression;
}

export interface Arm {
  /** Absent on the last arm of an if-else. */
  readonly condition?: Expression;
  readonly body: readonly Statement[];
}

export interface Handler {
  /** The last part of each name that it catches. An empty name catches everything. */
  readonly catches: readonly string[];
  readonly body: readonly Statement[];
}

/** A target is a name, a member, an index, or a list of targets. */
export type Statement = { readonly span: Span } & (
  | { readonly kind: "expression"; readonly value: Expression }
  | {
      readonly kind: "assign";
      readonly targets: readonly Expression[];
      readonly value: Expression;
      /** It changes the variable that the name already has, in whichever scope that is. */
      readonly isReassignment?: boolean;
    }
  /** Statements with names of their own. With a `name`, those are the members of an object that it is bound to. */
  | { readonly kind: "scope"; readonly name?: string; readonly body: readonly Statement[] }
  /** `+=` and its kin. They change a list or map in place. */
  | {
      readonly kind: "augment";
      readonly target: Expression;
      readonly operator?: Operator;
      readonly value: Expression;
    }
  | { readonly kind: "delete"; readonly targets: readonly Expression[] }
  /** Binds `name` to the dotted `path`. The name `*` brings in everything under the path. */
  | { readonly kind: "import"; readonly name: string; readonly path: string; readonly isModule: boolean }
  /** Later assignments to these names go to an outer scope. */
  | { readonly kind: "outer"; readonly names: readonly string[]; readonly global: boolean }
  | { readonly kind: "function"; readonly definition: FunctionDefinition }
  | {
      readonly kind: "class";
      readonly name: string;
      readonly bases: readonly Expression[];
      readonly body: readonly Statement[];
    }
  | { readonly kind: "branch"; readonly arms: readonly Arm[] }
  | {
      readonly kind: "loop";
      /** Absent when `over` is a condition. */
      readonly target?: Expression;
      readonly iterable: Expression;
      readonly body: readonly Statement[];
    }
  | {
      readonly kind: "try";
      readonly body: readonly Statement[];
      readonly handlers: readonly Handler[];
      readonly finalizer: readonly Statement[];
    }
  | {
      readonly kind: "exit";
      readonly keyword: "return" | "throw" | "break" | "continue";
      readonly value?: Expression;
    }
  /** Text that does not parse. It may have done anything to the names in it. */
  | { readonly kind: "unparsed"; readonly names: readonly string[]; readonly assigns?: string }
);

export type StatementOf<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;

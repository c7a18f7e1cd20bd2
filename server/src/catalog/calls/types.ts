/** The shape of a language's Glue library. Where two languages differ, they differ here and not in a rule. */
import type { Direction, Scope, ValueType } from "../types";

export type ObjectType =
  | "GlueContext"
  | "DynamicFrameReader"
  | "DataFrameReader"
  | "DynamicFrameWriter"
  | "DataFrameWriter"
  | "DataSource"
  | "StreamingDataSource"
  | "DataSink"
  | "DynamicFrame"
  | "DataFrame";

/** Which keys a map of options may hold. */
export type OptionsKind =
  /** Those of the call's connection type. */
  | { readonly of: "connection" }
  /** Those of the call's format. */
  | { readonly of: "format" }
  | {
      readonly of: "call";
      /** For messages: `a catalog read`. */
      readonly title: string;
      readonly scopes: readonly Scope[];
      /** The store behind the call can't be seen from the script, so any connector's keys may be right. */
      readonly anyConnector?: boolean;
    };

export type Role = "type" | "format" | "predicate" | "database" | "table" | "path" | "connection";

export interface Parameter {
  readonly name: string;
  readonly required?: boolean;
  readonly role?: Role;
  readonly options?: OptionsKind;
  /** The options are expanded into keywords, so these keys collide with parameters. */
  readonly clashingKeys?: readonly string[];
  /** What a literal argument must be. */
  readonly type?: ValueType;
}

export interface Signature {
  readonly kind: "call";
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** What becomes of a keyword that is not a parameter: the call fails, drops it, or takes it as an option. */
  readonly otherKeywords: "raise" | "ignored" | OptionsKind;
  /** Without one, it is that of the call which made the receiver. */
  readonly direction?: Direction;
  readonly returns?: ObjectType;
  /** It deletes or moves data, so no fix to its options is safe. */
  readonly destructive?: boolean;
  /** It passes on no format options for the formats that Spark handles, and perhaps for one codec. */
  readonly dropsFormatOptions?: "forSpark" | "forSparkAndCodec";
  /** Its `format` parameter sets nothing, except for the formats that Spark handles. */
  readonly formatIsNotSet?: boolean;
  /** A chain of Spark's own. Its type is a Spark data source, and its keys ignore letter case. */
  readonly spark?: boolean;
}

export interface Attribute {
  readonly kind: "attribute";
  readonly name: string;
  readonly returns: ObjectType;
}

export type Member = Signature | Attribute;

export interface Library {
  readonly members: ReadonlyMap<ObjectType, ReadonlyMap<string, Member>>;
  /** Classes and functions, by the last part of their import path. */
  readonly globals: ReadonlyMap<string, Signature>;
  /** Members that only Glue has, so they are Glue's on any receiver. */
  readonly giveaways: ReadonlyMap<string, Member>;
  /** Members with everyday names. On an unknown receiver they count only when the arguments fit. */
  readonly guesses: ReadonlyMap<string, readonly Signature[]>;
  /** Matches text that has something of Glue in it. */
  readonly marker: RegExp;
}

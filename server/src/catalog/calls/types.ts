/** The shape of a language's Glue library. Where two languages differ, they differ here and not in a rule. */
import type { Direction, OptionGroup, ValueType, VersionRange } from "../types";

export type FrameType = "DynamicFrame" | "DynamicFrameCollection" | "DataFrame";

export type ObjectType =
  | FrameType
  | "GlueContext"
  | "DynamicFrameReader"
  | "DataFrameReader"
  | "DynamicFrameWriter"
  | "DataFrameWriter"
  | "DataSource"
  | "StreamingDataSource"
  | "DataSink"
  | "Job"
  | "JdbcConf"
  | "ResolveOption"
  | "GlueType"
  | "SparkContext"
  | "SparkSession"
  | "SparkType"
  | "Column"
  | "pandas DataFrame"
  /** What `groupBy` or `na` gives: every method on it leads back to a DataFrame. */
  | "DataFrameStep"
  | `transform ${string}`;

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
      readonly optionGroups: readonly OptionGroup[];
      /** The store behind the call can't be seen from the script, so any connector's keys may be right. */
      readonly anyConnector?: boolean;
    };

export type Role =
  | "type"
  | "format"
  | "predicate"
  | "database"
  | "table"
  | "path"
  | "connection"
  /** The name under which a bookmark is kept. */
  | "context"
  | "saveMode"
  /** The frame that is written. */
  | "frame"
  /** The job arguments to ask for. */
  | "names";

/** What a literal argument must be, or the objects that an argument may be. */
export type Expected = "string" | "strings" | "list" | "integer" | "function" | readonly ObjectType[];

export interface Parameter {
  readonly name: string;
  readonly description?: string;
  readonly required?: boolean;
  /** As the library's signature spells it. Absent where that has none, or is not public. */
  readonly default?: string;
  /** Other keywords that the library takes for it. */
  readonly aliases?: readonly string[];
  /** What people write when they mean it. Slips, and the other language's spelling, need not be listed. */
  readonly wrongNames?: readonly string[];
  /** The Glue versions whose library has this parameter. */
  readonly versions?: VersionRange;
  /** It is taken only by keyword. */
  readonly keywordOnly?: boolean;
  readonly role?: Role;
  readonly options?: OptionsKind;
  /** The options are expanded into keywords, so these keys collide with parameters. */
  readonly clashingKeys?: readonly string[];
  readonly expects?: Expected;
  /** The values that it takes. */
  readonly type?: ValueType;
  /** A small language of its own: field mappings, per-field actions, or one action for all fields. */
  readonly holds?: "mappings" | "specs" | "action";
}

/** What a call does, for the rules that follow a job from start to end. */
export type Effect =
  | "init"
  | "commit"
  | "resolveArguments"
  | "setFormat"
  | "setCatalogInfo"
  /** It makes the source or sink that it is called on read or write. */
  | "transfer"
  | "sample"
  | "stream";

export interface Signature {
  readonly kind: "call";
  readonly name: string;
  readonly description?: string;
  readonly source?: string;
  readonly parameters: readonly Parameter[];
  /** What becomes of a keyword that is not a parameter: the call fails, drops it, or takes it as an option. */
  readonly otherKeywords: "raise" | "ignored" | OptionsKind;
  /** The parameters may not be all, or their names are not known, so only a slip in a keyword is reported. */
  readonly partialSignature?: boolean;
  /** Only the order of its parameters is known: not their names, nor its other forms. */
  readonly positionalOnly?: boolean;
  /** How it treats hyphens, repeats and reserved names in a request for arguments is not known. */
  readonly lenient?: boolean;
  /** Its result is the object that it is called on. */
  readonly returnsReceiver?: boolean;
  /** It needs exactly one of these parameters. */
  readonly oneOf?: readonly string[];
  /** Without one, it is that of the call which made the receiver. */
  readonly direction?: Direction;
  readonly returns?: ObjectType;
  readonly effect?: Effect;
  /** It is meant for streams, though it may take other connection types too. */
  readonly streaming?: boolean;
  /** A constructor that people call for this static method. It is wrong with any argument, or with a first one of this type. */
  readonly mistakenFor?: { readonly method: string; readonly given?: ObjectType };
  /** A DataFrame's method of this name starts with another kind of argument, by which its calls are told. */
  readonly sparkOverload?: "condition" | "frame";
  /** It fails whatever it is given. The sentence says what to do instead. */
  readonly broken?: string;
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
  readonly description?: string;
  readonly returns?: ObjectType;
}

export type Member = Signature | Attribute;

/** What to write for a member that only the other language has. */
export interface Counterpart {
  readonly name: string;
  /** It takes the same arguments, so the name is all that has to change. */
  readonly isDropIn?: boolean;
}

export interface ObjectInfo {
  readonly members: ReadonlyMap<string, Member>;
  /** By the other language's name. */
  readonly counterparts?: ReadonlyMap<string, Counterpart>;
  /** It has members that are not listed, so only a slip is reported. */
  readonly open?: boolean;
  /** Names that an open object is known not to have. */
  readonly lacks?: readonly string[];
  /** What happens when the object itself is called. */
  readonly call?: Signature;
  /** The keys of an object that is read like a map, with what each holds. */
  readonly keys?: ReadonlyMap<string, string>;
  /** The attribute of a context that holds this object. */
  readonly onContext?: string;
}

/** A class or function that scripts import. */
export interface Global {
  readonly name: string;
  /** Where an added import takes it from. */
  readonly module: string;
  readonly call?: Signature;
  readonly statics?: ReadonlyMap<string, Signature>;
  /** Called with a map or with JSON text, it gives those options. */
  readonly wrapsOptions?: boolean;
  /** The type of its instances, whose members can also be named on the class. */
  readonly instances?: ObjectType;
}

export interface Library {
  readonly objects: ReadonlyMap<ObjectType, ObjectInfo>;
  readonly globals: ReadonlyMap<string, Global>;
  /** The globals that a star import of a module brings in. Nothing for a module that we don't know. */
  starExports(module: string): readonly string[] | undefined;
  /** What a call of an imported path gives, where that is one of Spark's objects or a type. */
  resultOf(path: string): ObjectType | undefined;
  /** Importing this path adds methods to Glue's classes. */
  readonly extension: RegExp;
  /** Where any import can add methods to a class: the paths that are known not to. */
  readonly sideEffectFreeImports?: RegExp;
  /** A method runs only with brackets after it, and an attribute takes none. */
  readonly requiresParentheses?: boolean;
  /** Options have a type of their own, so the compiler and not the library turns other things away. */
  readonly typedOptions?: boolean;
  /** Members that only Glue has, so they are Glue's on any receiver. */
  readonly glueOnlyMembers: ReadonlyMap<string, Member>;
  /** Members with everyday names. On an unknown receiver they count only when the arguments fit. */
  readonly ambiguousMethods: ReadonlyMap<string, readonly Signature[]>;
  /** The global, and its static method if any, that turns a DataFrame into a DynamicFrame. */
  readonly toDynamicFrame: { readonly global: string; readonly method?: string; readonly takesName: boolean };
  /** Matches text that has something of Glue in it. */
  readonly marker: RegExp;
}

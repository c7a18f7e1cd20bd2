/** The vocabulary of the catalog. Rules read these shapes and never name a connector or a key. */

export type Direction = "source" | "sink";

export type GlueVersion = "0.9" | "1.0" | "2.0" | "3.0" | "4.0" | "5.0" | "5.1" | "6.0";

/** Both ends are included. A missing end means that no limit is known. */
export interface VersionRange {
  readonly since?: GlueVersion;
  readonly until?: GlueVersion;
  /** How firmly a source says that use outside the range goes wrong. Default: `warning`. */
  readonly severity?: SourcedSeverity;
  /** What to do outside the range, as a sentence. */
  readonly advice?: string;
}

/** The severity that the sources justify; see "Severity is a promise" in docs/architecture.md. */
export type SourcedSeverity = "error" | "warning" | "info";

export interface Choice {
  readonly value: string;
  readonly description?: string;
  readonly versions?: VersionRange;
  /** Accepted but never offered. */
  readonly hidden?: boolean;
  /** It works, but this other value is the current spelling. */
  readonly replacedBy?: string;
  /** What people write when they mean this value. */
  readonly wrongNames?: readonly string[];
}

/** Kinds of text that can be told from their look. */
export type TextShape = "duration" | "timestamp" | "json" | "className" | "jdbcUrl" | "s3aUrl";

/** Booleans and numbers are also accepted in quotes. Listed values are compared without letter case. */
export type ValueType =
  | { readonly kind: "any" }
  | {
      readonly kind: "string";
      readonly shape?: TextShape;
      /** The severity of text without that shape. Default: `warning`. */
      readonly shapeSeverity?: SourcedSeverity;
      /** The text is a series of SQL statements, separated by semicolons. */
      readonly statements?: boolean;
    }
  | {
      readonly kind: "choice";
      readonly choices: readonly Choice[];
      /** The list is known to be incomplete, so only a near miss is reported. */
      readonly open?: boolean;
      /** Text of these shapes is valid too. */
      readonly also?: readonly { readonly shape: TextShape; readonly versions?: VersionRange }[];
    }
  | { readonly kind: "boolean" }
  | {
      readonly kind: "integer" | "number";
      readonly min?: number;
      readonly max?: number;
      /** A share where 1 is the whole, so 80 probably means 0.8. */
      readonly fraction?: boolean;
      /** Valid, but so small that the unit was probably mistaken. */
      readonly suspiciousBelow?: { readonly limit: number; readonly advice: string };
    }
  | { readonly kind: "list"; readonly items?: ValueType }
  /** A string that holds JSON. */
  | { readonly kind: "json"; readonly holds?: "array" | "object" }
  | {
      readonly kind: "map";
      /** Offered as keys; others are accepted unless they are a near miss. */
      readonly keys?: readonly Choice[];
      readonly values?: ValueType;
    };

export interface Option {
  readonly key: string;
  /** Absent for an option of both directions. */
  readonly direction?: Direction;
  readonly type: ValueType;
  /** One or two plain sentences. Code goes in backticks. */
  readonly description: string;
  /** The URL of the page or file that backs this entry. */
  readonly source: string;
  /** As shown to the user: `0.5`, `latest`, `computed from the input`. */
  readonly default?: string;
  /** One key may stand twice in a scope with different directions or version ranges. */
  readonly versions?: VersionRange;
  /** The key that takes this one's place outside `versions`. */
  readonly otherVersionKey?: string;
  /** Other spellings that are known to work. */
  readonly aliases?: readonly string[];
  /** Spellings that no source confirms or rules out. They resolve to this option, with an `info` diagnostic. */
  readonly unconfirmedAliases?: readonly string[];
  /** What people write when they mean this key. Slips and lost prefixes are found without being listed. */
  readonly wrongNames?: readonly string[];
  /** The key that does the same job in the other direction. */
  readonly counterpart?: string;
  /** Documented for `direction` only, but working scripts pass it the other way too. */
  readonly toleratedInOtherDirection?: boolean;
  /** The value must be written as a string, with this severity when it is not. */
  readonly quoted?: SourcedSeverity;
  /** The key of an option, in milliseconds, that this duration must stay below. The call fails otherwise. */
  readonly shorterThan?: string;
  /** The value is not checked where any of these holds, because another driver interprets it. */
  readonly uncheckedWhen?: readonly Condition[];
  readonly secret?: boolean;
  /** A count of parallel parts, best set to the job's task slots. It has no effect where any of `unless` holds. */
  readonly onePerTaskSlot?: { readonly unless: readonly Condition[] };
  /** It is rarely wanted where any of these holds, so completion lists it last there. Constraints imply most such cases. */
  readonly supersededBy?: readonly Condition[];
  /** It only tunes speed, so making it take effect cannot change the data. */
  readonly tuning?: boolean;
  /** Making it take effect can delete data or reset a bookmark, so no fix to it is safe. */
  readonly risky?: boolean;
  /** Accepted but never offered. */
  readonly hidden?: boolean;
  /** The value names what is read or written: a table, path, topic or stream. */
  readonly identifiesData?: boolean;
  /** A made-up value that shows the form, for snippets and inserted keys. For a list, one item. */
  readonly example?: string;
  /** It works, but there is a newer way, given here as a sentence. */
  readonly deprecated?: string;
}

/** A test on one key of the same options. With only `key`, the test is that the key is present. */
export interface Condition {
  readonly key: string;
  /** The value is one of these, without letter case. A boolean counts as `true` or `false`. */
  readonly is?: readonly string[];
  readonly startsWith?: string;
  /** The value holds one of these, without letter case. */
  readonly contains?: readonly string[];
  /** The value, in lower case, matches this pattern. */
  readonly matches?: RegExp;
}

interface ConstraintBase {
  readonly direction?: Direction;
  readonly severity: SourcedSeverity;
  /** Applies only when all of these surely hold. */
  readonly when?: readonly Condition[];
  /** Does not apply when any of these may hold. */
  readonly unless?: readonly Condition[];
  /** What Glue does when the constraint is broken, as a sentence. */
  readonly consequence: string;
  readonly source: string;
}

export type Constraint =
  /** One of `anyOf` must be present. The first that the Glue version has is the one to add. */
  | (ConstraintBase & {
      readonly kind: "required";
      readonly anyOf: readonly string[];
      /** Another option's value can supply it. Where that value is unknown, the severity drops to `info`. */
      readonly suppliedBy?: readonly Condition[];
    })
  /** At most one of `among` may hold. */
  | (ConstraintBase & { readonly kind: "exclusive"; readonly among: readonly Condition[] })
  /** Where `option` holds, all of `needs` must hold too. */
  | (ConstraintBase & {
      readonly kind: "needs";
      readonly option: Condition;
      readonly needs: readonly Condition[];
    });

/** A key that people expect here and that Glue does not have. */
export interface AbsentOption {
  readonly keys: readonly string[];
  readonly direction?: Direction;
  readonly severity: SourcedSeverity;
  /** What Glue does with it and what to do instead, in one or two sentences. */
  readonly advice: string;
  readonly source: string;
}

/** A group of options that travel together. A connector, format or call takes one or more scopes. */
export interface OptionGroup {
  readonly name: string;
  readonly options: readonly Option[];
  readonly constraints?: readonly Constraint[];
  readonly absent?: readonly AbsentOption[];
  /** Unlisted keys go on to Spark or a driver. Without this the scope is closed. */
  readonly passesThrough?: boolean;
  /** Unlisted keys are passed on in this direction only. */
  readonly passesThroughAs?: Direction;
  /** Unlisted keys with these prefixes go on. */
  readonly passesPrefixes?: readonly string[];
  /** Python itself reads these keys, so their letter case counts. */
  readonly caseSensitive?: boolean;
  /** Its keys belong to one of many possible connectors, so a similar key is no sign of a slip. */
  readonly speculative?: boolean;
}

/** Where two scopes of a connector list one key, the earlier scope wins. */
export interface Connector {
  /** The value of `connection_type`. */
  readonly name: string;
  /** What it connects to: `Amazon DynamoDB`. */
  readonly title: string;
  readonly description: string;
  readonly source: string;
  /** The directions that are offered. */
  readonly directions: readonly Direction[];
  /** A source says that it can't be used in any other direction. Otherwise other directions pass. */
  readonly directionsAreFinal?: boolean;
  readonly optionGroups: readonly OptionGroup[];
  readonly versions?: VersionRange;
  /** Other names that people give this type and that Glue does not know. */
  readonly wrongNames?: readonly string[];
  /** Accepted but never offered. */
  readonly hidden?: boolean;
  /** It works, but there is a newer way, given here as a sentence. */
  readonly deprecated?: string;
  /** It reads or writes files, so it needs a `format`. */
  readonly files?: boolean;
  /** It reads a stream, which arrives as a DataFrame. */
  readonly stream?: boolean;
  /** Another library has the same name. Only a key with this prefix shows that this one is meant. */
  readonly sharedUnlessPrefix?: string;
  /** It takes no pushdown predicate; the sentence says what to do instead. */
  readonly noPushdown?: string;
}

/** A value of the `format` parameter. */
export interface Format {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly source: string;
  readonly directions: readonly Direction[];
  readonly directionsAreFinal?: boolean;
  readonly optionGroups: readonly OptionGroup[];
  readonly wrongNames?: readonly string[];
  readonly hidden?: boolean;
}

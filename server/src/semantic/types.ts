/** Glue calls with their names and options looked up in the catalog: all that rules and features read. */
import type { Span } from "../base/span";
import type { Library, OptionsKind } from "../catalog/calls/types";
import type { AbsentOption, Connector, Direction, Format, GlueVersion, Option } from "../catalog/types";
import type { Alternative, Entry } from "../interpreter/values/snapshot-value";
import type { Job } from "../ir/job";
import type { Container, Script } from "../ir/script";
import type { StringValue } from "../ir/string";
import type { Argument, ContextInScope, LibraryCall } from "../libraries/library-call";
import type { InterpreterResult, Lookup, UnresolvedMember } from "../libraries/trace";
import type { OptionIndex } from "./options/option-index";

export type { Argument, LibraryCall, Lookup, UnresolvedMember, ContextInScope };

export interface Assumptions {
  /** Absent when unknown: whatever is right in any version then passes. */
  readonly version?: GlueVersion;
  /** The job that runs the script. A script that several jobs run is analysed for each. */
  readonly job?: Job;
  /** It is run by hand, cell by cell, so it needs nothing of a job. */
  readonly interactive?: boolean;
  readonly extraOptions?: Readonly<Record<string, readonly string[]>>;
  readonly extraConnectionTypes?: readonly string[];
}

export interface SemanticModel extends Assumptions, InterpreterResult {
  readonly script: Script;
  readonly library: Library;
  readonly types: readonly NameUse<Connector>[];
  readonly formats: readonly NameUse<Format>[];
  readonly uses: readonly OptionsUse[];
  /** The same by call, in the order of `calls`. */
  readonly resolvedCalls: readonly ResolvedCall[];
  readonly usesOf: (call: LibraryCall) => readonly OptionsUse[];
  /** The uses of the innermost Glue call that holds `span`, whichever calls a rule is shown. */
  readonly usesAround: (span: Span) => readonly OptionsUse[];
  /** Every use that receives the container, entry or argument written at `span`. */
  readonly receiversOf: (span: Span) => readonly OptionsUse[];
}

/** It stays the same object from one text to the next, for as long as nothing in it changes. */
export interface ResolvedCall {
  readonly call: LibraryCall;
  readonly types: readonly NameUse<Connector>[];
  readonly formats: readonly NameUse<Format>[];
  readonly uses: readonly OptionsUse[];
}

/** A connection type or format, as one call receives it. */
export interface NameUse<Known> extends Alternative<StringValue> {
  readonly call: LibraryCall;
  readonly argument: Argument;
  readonly direction: Direction | undefined;
  readonly known: Known | undefined;
}

/** A map of options, as one call receives it with one connection type and format. */
export interface OptionsUse {
  readonly call: LibraryCall;
  readonly kind: OptionsKind;
  /** Absent when the options are the call's keywords. */
  readonly parameter: string | undefined;
  readonly argument: Argument | undefined;
  readonly direction: Direction | undefined;
  readonly connector: Connector | undefined;
  readonly format: Format | undefined;
  /** For messages: `the dynamodb source`. */
  readonly title: string;
  /** Absent when the type or format that decides the keys is unknown. */
  readonly optionIndex: OptionIndex | undefined;
  readonly entries: readonly ResolvedEntry[];
  readonly complete: boolean;
  /** The type or format may never get to this call. */
  readonly uncertain: boolean;
  readonly containers: readonly Container[];
  /** Those of `containers` whose entries do not reach the call on every path. */
  readonly bypassed: readonly Container[];
  /** Where to report what the map lacks. */
  readonly anchor: Span;
}

export interface ResolvedEntry extends Entry {
  readonly resolution: Resolution;
  /** Other code reads this key or gets its map, so no change to it is safe. */
  readonly shared: boolean;
  /** The listed keys that it is, or was meant to be. */
  readonly intendedKeys: readonly string[];
}

/** What a key is, in the place where it is written. */
export type Resolution =
  /** Several options share a key when it differs by Glue version. */
  | { readonly kind: "known"; readonly options: readonly [Option, ...Option[]]; readonly miscased: boolean }
  /** Not ours to judge. */
  | { readonly kind: "accepted" }
  | {
      readonly kind: "misnamed";
      readonly how: Misnaming;
      readonly suggestions: readonly [Option, ...Option[]];
    }
  | { readonly kind: "otherDirection"; readonly option: Option; readonly counterpart: Option | undefined }
  /** It is an option of this call, but of its other map. */
  | { readonly kind: "otherParameter"; readonly of: "connection" | "format"; readonly option: Option }
  /** It is an option of other connectors or formats, named here. */
  | { readonly kind: "foreign"; readonly owners: readonly string[] }
  /** It is a parameter of the call. Where it `clashes`, the call raises. */
  | { readonly kind: "parameter"; readonly name: string; readonly clashes: boolean }
  /** A whole map of options, passed under the name that other calls give it to one that takes keywords. */
  | { readonly kind: "nested"; readonly of: "connection" | "format" }
  | { readonly kind: "absent"; readonly absent: AbsentOption }
  | { readonly kind: "unknown" };

export type Misnaming = "typo" | "lostPrefix" | "otherName" | "letterCase";

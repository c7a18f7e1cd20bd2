/** The requests that Glue Lens adds to LSP. They name a document and a position, and never a language. */

export const CONFIG_NAME = "glue-lens.json";

/** The files that may define jobs, whatever language the editor gives them. */
export const DEFINITION_FILES = "**/*.{tf,yaml,yml,json,template}";

/** Such a file is worth starting the server for when it holds this. */
export const DEFINITION_HINT = /aws_glue_job|AWS::Glue::Job|[Ss]criptLocation/;

/** A notification from the server: what it knows of an open document's jobs has changed. */
export const JOBS_CHANGED = "glueLens/jobsChanged";

export interface InitializationOptions {
  /** A command of the client's that saves the document with a given URI. It follows an edit of the config. */
  readonly saveCommand?: string;
  /** A client command to run, with a `StringCompletion`, after a completion that leaves the cursor in a string. */
  readonly stringCompletionCommand?: string;
}

export interface StringCompletion {
  readonly quote: string;
  /** The closing quote follows the cursor. */
  readonly closed: boolean;
  /** The string's value has completions of its own. */
  readonly continues: boolean;
}

export interface Requests {
  "glueLens/inspect": { params: Place; result: Inspection | null };
  "glueLens/addOption": { params: Place & { group: string; key: string }; result: Edit | null };
  "glueLens/browse": { params: Query; result: Matches };
  "glueLens/subject": { params: SubjectName; result: SubjectPage | null };
  /** The result is in snippet syntax. */
  "glueLens/callSnippet": { params: SubjectName & { uri?: string }; result: string | null };
  /** Opens an indented line where a statement is valid, at or below the cursor, and selects its end. */
  "glueLens/openLine": { params: Place; result: Edit | null };
  "glueLens/glueVersion": { params: { uri: string }; result: VersionInForce | null };
  /** `changed` are the files and folders that were edited, created or deleted since the last listing. */
  "glueLens/listFiles": {
    params: { folders: readonly string[]; changed?: readonly string[] };
    result: Listing;
  };
  /** Of the text on disk. Null for a file that is gone, excluded or not Glue's. */
  "glueLens/checkFile": { params: { uri: string }; result: Outcome<readonly FileFinding[]> | null };
  "glueLens/splitsLenses": { params: { uri: string }; result: readonly Lens[] };
  "glueLens/setSplits": { params: Place & { splits: number }; result: Edit | null };
  "glueLens/calculatorForm": { params: { place?: Place }; result: CalculatorForm };
  /** The result says what is wrong with the field. */
  "glueLens/validateField": { params: { field: Field; input: Answers }; result: string | null };
  "glueLens/splits": { params: { input: Answers }; result: Outcome<Splits> };
  "glueLens/writeCapacity": { params: { input: Answers }; result: Outcome<WriteCapacity> };
}

export type Method = keyof Requests;
export type Params<Name extends Method> = Requests[Name]["params"];
export type Result<Name extends Method> = Requests[Name]["result"];

export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface Place {
  readonly uri: string;
  readonly position: Position;
}

export interface Location {
  readonly uri: string;
  readonly range: Range;
}

export type Direction = "source" | "sink";
export type Severity = "error" | "warning" | "info" | "hint";

export interface Edit {
  /** In a notebook these are cells, and maybe not the one that was asked about. */
  readonly changes: readonly {
    readonly uri: string;
    /** The edits hold for this version alone. */
    readonly version: number;
    readonly edits: readonly { readonly range: Range; readonly newText: string }[];
  }[];
  /** The new value, in the text after the edits. */
  readonly selection?: Location;
}

/** Text from the script comes with its secrets masked. Only descriptions have markup: code in backticks. */
export interface Inspection {
  readonly transfers: readonly ReadOrWrite[];
  /** Several when they share the options at the cursor. */
  readonly calls: readonly CallView[];
}

/** One read or write. */
export interface ReadOrWrite {
  readonly direction: Direction;
  readonly type: string;
  /** The table, path or topic. */
  readonly target?: string;
  readonly format?: string;
  readonly location: Location;
}

export interface CallView {
  readonly title: string;
  readonly direction?: Direction;
  readonly link?: string;
  readonly location: Location;
  /** The findings that are on no single option. */
  readonly problems: readonly Problem[];
  readonly groups: readonly OptionSection[];
}

/** One map of options. */
export interface OptionSection {
  readonly id: string;
  readonly title: string;
  /** False when the map is made where no key can be written. */
  readonly canAdd: boolean;
  /** Why no option can be added, as a sentence. */
  readonly obstacle?: string;
  /** False when it may hold more keys than these. */
  readonly complete: boolean;
  readonly set: readonly SetOption[];
  readonly missing: readonly OptionInfo[];
  readonly others: readonly OptionInfo[];
}

export interface SetOption {
  readonly key: string;
  readonly value: string;
  /** The branch on which it is set, unless it always is. */
  readonly condition?: string;
  readonly location: Location;
  readonly description?: string;
  readonly problems: readonly Problem[];
}

export interface Problem {
  readonly severity: Severity;
  readonly message: string;
  readonly location: Location;
  readonly fixable: boolean;
}

export interface OptionInfo {
  readonly key: string;
  readonly type: string;
  readonly default?: string;
  readonly versions?: string;
  /** When it must be given: `always`, or a condition. */
  readonly required?: string;
  readonly description: string;
}

export interface Query {
  readonly text: string;
  readonly direction: Direction;
}

export interface SubjectName {
  readonly id: string;
  readonly direction: Direction;
}

/** A connector, a format, or another owner of options. */
export interface Subject {
  readonly id: string;
  readonly section: string;
  readonly name: string;
  readonly title: string;
}

export interface Matches {
  readonly subjects: readonly Subject[];
  readonly options: readonly (OptionInfo & { readonly owners: readonly Subject[] })[];
  /** How many more options match. */
  readonly omitted: number;
}

export interface SubjectPage extends Subject {
  readonly description: string;
  readonly link: string;
  readonly hasCall: boolean;
  readonly options: readonly OptionInfo[];
}

export interface VersionInForce {
  readonly version?: string;
  /** What outranks the editor's setting. */
  readonly setBy?: Location & { readonly name: string };
  /** Newest first. */
  readonly choices: readonly string[];
}

export interface Listing {
  /** The files that may have something of Glue in them. */
  readonly uris: readonly string[];
  /** One line for each file or folder that could not be read. */
  readonly troubles: readonly string[];
}

export interface FileFinding {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly range: Range;
  /** The rule's page. */
  readonly link: string;
}

export interface Lens {
  readonly range: Range;
  readonly title: string;
}

export type Field =
  "workerType" | "workers" | "dpu" | "glueVersion" | "partitions" | "wcu" | "onDemand" | "percent";

/** Values as the user gave them. */
export type Answers = { readonly [Name in Field]?: unknown };

export interface WorkerTypeChoice {
  readonly name: string;
  readonly description: string;
  readonly countedInDpus: boolean;
  readonly glueVersions: readonly string[];
}

export interface CalculatorForm {
  readonly workerTypes: readonly WorkerTypeChoice[];
  readonly splitsKey: string;
  readonly percentKey: string;
  /** What is known of the job. It outranks the user's last answers. */
  readonly known: Answers;
  /** For what is neither known nor remembered. */
  readonly fallbacks: Answers;
  /** The DynamoDB sources that the cursor is on, or else all of the script's. */
  readonly targets: readonly SplitsTarget[];
}

export interface SplitsTarget extends Location {
  readonly table?: string;
  /** Why the splits cannot be written into it, as a sentence. */
  readonly obstacle?: string;
}

export type Outcome<Value> =
  { readonly ok: true; readonly result: Value } | { readonly ok: false; readonly message: string };

export interface Calculation {
  readonly workerType: string;
  readonly glueVersion: string;
  readonly estimated: boolean;
  readonly working: readonly string[];
  readonly notes: readonly string[];
}

export interface Splits extends Calculation {
  readonly splits: number;
}

export interface WriteCapacity extends Calculation {
  readonly parallelTasks: number;
  readonly wcuPerTask: number;
}

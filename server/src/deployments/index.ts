/** The registry of job definition formats. Each format's parser is loaded on first use. */
import type { Source, TextEdit } from "../base/span";
import type { ReadWasm } from "../frontends/shared/syntax";
import type { Change } from "../ir/change";
import type { JobDefinitions } from "../ir/job";
import { readTemplates } from "./cloudformation";
import { loadTerraform } from "./terraform";

/** Reads the jobs from a group of files that may refer to each other. */
export type ReadJobs = (sources: readonly Source[]) => JobDefinitions;

export interface DefinitionFormat {
  readonly fileName: RegExp;
  /** A file that does not match defines no job, so it is not parsed. */
  readonly marker: RegExp;
  /** Whether the files of one folder can refer to each other. */
  readonly isFolderScoped: boolean;
  /** The text between a key and its value. */
  readonly separator: string;
  load(readWasm: ReadWasm): Promise<ReadJobs>;
}

export const DEFINITION_FORMATS: readonly DefinitionFormat[] = [
  {
    fileName: /\.tf$/i,
    marker: /\bresource\s+"?aws_glue_job\b/,
    isFolderScoped: true,
    separator: " = ",
    load: loadTerraform,
  },
  {
    fileName: /\.(ya?ml|json|template)$/i,
    marker: /AWS::Glue::Job\b|\b[Ss]criptLocation["']?\s*:/,
    isFolderScoped: false,
    separator: ": ",
    async load() {
      const yaml = await import("yaml");
      return (sources) => readTemplates(yaml, sources);
    },
  },
];

/** Writes the only change that definitions support: replacing a string literal, with its quote style preserved. */
export function writeChange(change: Change, source: Source): TextEdit[] | undefined {
  if (change.kind !== "replace" || typeof change.value !== "string") return undefined;
  const { span, value } = change;
  const old = source.text.slice(span.start, span.end);
  // Replacing an expression with a literal would discard the expression.
  if (/[$({[]|^(local|var)\./.test(old)) return undefined;
  const quote = /^["']/.exec(old)?.[0] ?? (/\.ya?ml$/i.test(source.id) ? "" : '"');
  return [{ span, text: quote + value + quote }];
}

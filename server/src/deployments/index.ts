/** The formats that define jobs. Each parser is loaded when the first file needs it. */
import type { Source, TextEdit } from "../base/span";
import type { ReadWasm } from "../frontends/shared/syntax";
import type { Change } from "../ir/change";
import type { JobDefinitions } from "../ir/job";
import { readTemplates } from "./cloudformation";
import { loadTerraform } from "./terraform";

/** Takes files that are read together. */
export type ReadJobs = (sources: readonly Source[]) => JobDefinitions;

export interface DefinitionFormat {
  readonly fileName: RegExp;
  /** A file without this defines no job, and is never parsed for one. */
  readonly marker: RegExp;
  /** The files of one folder can refer to each other. */
  readonly spansFolder: boolean;
  /** What stands between a key and its value. */
  readonly separator: string;
  load(readWasm: ReadWasm): Promise<ReadJobs>;
}

export const DEFINITION_FORMATS: readonly DefinitionFormat[] = [
  {
    fileName: /\.tf$/i,
    marker: /\bresource\s+"?aws_glue_job\b/,
    spansFolder: true,
    separator: " = ",
    load: loadTerraform,
  },
  {
    fileName: /\.(ya?ml|json|template)$/i,
    marker: /AWS::Glue::Job\b|\b[Ss]criptLocation["']?\s*:/,
    spansFolder: false,
    separator: ": ",
    async load() {
      const yaml = await import("yaml");
      return (sources) => readTemplates(yaml, sources);
    },
  },
];

/** The one change that is made to a definition: a string is replaced, and keeps its kind of quotes. */
export function writeChange(change: Change, source: Source): TextEdit[] | undefined {
  if (change.kind !== "replace" || typeof change.value !== "string") return undefined;
  const { span, value } = change;
  const old = source.text.slice(span.start, span.end);
  // An expression that gives the string is not ours to replace.
  if (/[$({[]|^(local|var)\./.test(old)) return undefined;
  const quote = /^["']/.exec(old)?.[0] ?? (/\.ya?ml$/i.test(source.id) ? "" : '"');
  return [{ span, text: quote + value + quote }];
}

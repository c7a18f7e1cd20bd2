import type { Document } from "../api";
import { PYTHON_LIBRARY } from "../catalog/calls/python";
import type { Library } from "../catalog/calls/types";
import { loadPython } from "../frontends/python";
import type { ReadWasm } from "../frontends/shared/syntax";
import type { Frontend } from "../model/frontend";

export interface Language {
  readonly ids: readonly string[];
  readonly fileName: RegExp;
  readonly library: Library;
  /** Called when the first document needs it. */
  load(readWasm: ReadWasm): Promise<Frontend>;
}

const LANGUAGES: readonly Language[] = [
  { ids: ["python", "python_glue_session"], fileName: /\.py$/i, library: PYTHON_LIBRARY, load: loadPython },
];

/** The language of a document that has something of Glue in it. */
export function glueLanguageOf({ uri, languageId = "", text }: Document): Language | undefined {
  const language =
    LANGUAGES.find(({ ids }) => ids.includes(languageId)) ??
    LANGUAGES.find(({ fileName }) => fileName.test(uri));
  return language?.library.marker.test(text) ? language : undefined;
}

import type { Document } from "../api";
import { PYTHON_LIBRARY } from "../catalog/calls/python";
import type { Library } from "../catalog/calls/types";
import { MAGIC_MARKER } from "../catalog/magics";
import { loadPython } from "../frontends/python";
import type { ReadWasm } from "../frontends/shared/syntax";
import type { Frontend } from "../model/frontend";

export interface Language {
  readonly ids: readonly string[];
  readonly fileName: RegExp;
  readonly library: Library;
  readonly lineComment: string;
  /** Called when the first document needs it. */
  load(readWasm: ReadWasm): Promise<Frontend>;
}

const LANGUAGES: readonly Language[] = [
  {
    ids: ["python", "python_glue_session"],
    fileName: /\.py$/i,
    library: PYTHON_LIBRARY,
    lineComment: "#",
    load: loadPython,
  },
];

/** Cells of this language are run by a Glue kernel. */
const SESSION_LANGUAGE = "python_glue_session";

export function languageOfId(languageId: string): Language | undefined {
  return LANGUAGES.find(({ ids }) => ids.includes(languageId));
}

/** A cell that comes on its own is a notebook of one cell. */
export function isNotebook({ notebook, languageId }: Document): boolean {
  return notebook === true || languageId === SESSION_LANGUAGE;
}

/** The language of a document that has something of Glue in it. */
export function glueLanguageOf(document: Document): Language | undefined {
  const { uri, languageId = "", text } = document;
  const language = languageOfId(languageId) ?? LANGUAGES.find(({ fileName }) => fileName.test(uri));
  const hasGlue =
    language?.library.marker.test(text) === true || (isNotebook(document) && MAGIC_MARKER.test(text));
  return hasGlue ? language : undefined;
}

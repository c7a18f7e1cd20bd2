/** Parses and analyses documents, and keeps the latest result for each. */
import { LimitError, MAX_SCRIPT_SIZE } from "../base/limits";
import type { Source } from "../base/span";
import type { Frontend } from "../frontends/frontend";
import { forNotebooks } from "../frontends/notebook";
import type { SemanticModel } from "../semantic/types";
import type { Document, Host, Settings } from "./api";
import { DocumentSession, type JobModels } from "./document-session";
import { glueLanguageOf, isNotebook, type Language } from "./languages";

/** A Glue document with the frontend of its language. An analysis holds only until another text is analysed. */
export interface Opened {
  readonly source: Source;
  readonly language: Language;
  readonly frontend: Frontend;
  /** Of the document as it is. */
  model(): SemanticModel;
  /** Of another text in its place, such as the one after a fix. */
  modelOf(source: Source): SemanticModel;
  /** Of any text, for each of the script's jobs. */
  jobModelsOf(source: Source): JobModels;
}

interface Remembered {
  /** How the text is read. */
  readonly kind: string;
  readonly documentSession: DocumentSession;
  latest?: { readonly text: string; readonly settings: string; readonly jobModels: JobModels };
}

export class Workspace {
  private readonly frontends = new Map<Language, Promise<Frontend>>();
  private readonly loaded = new Set<Frontend>();
  private readonly documents = new Map<string, Remembered>();

  constructor(private readonly host: Host) {}

  /** Nothing for a document with nothing of Glue in it, which is never parsed. */
  async open(document: Document, settings: Settings): Promise<Opened | undefined> {
    const language = glueLanguageOf(document);
    if (language === undefined) return undefined;
    const { uri, text } = document;
    if (text.length > MAX_SCRIPT_SIZE)
      throw new LimitError(`it has more than ${MAX_SCRIPT_SIZE.toLocaleString("en")} characters of code`);
    const frontend = await this.frontendFor(document, language);
    const source = { id: uri, text };
    const jobModels = (other: Source): JobModels => {
      const kind = JSON.stringify([language.ids, isNotebook(document)]);
      let known = this.documents.get(uri);
      if (known?.kind !== kind)
        this.documents.set(uri, (known = { kind, documentSession: new DocumentSession(language.library) }));
      const asked = { text: other.text, settings: JSON.stringify(settings) };
      if (known.latest?.text === asked.text && known.latest.settings === asked.settings)
        return known.latest.jobModels;
      // A parse that is refused may already have moved some spans.
      known.latest = undefined;
      known.latest = {
        ...asked,
        jobModels: known.documentSession.jobModelsOf(frontend.parse(other), settings),
      };
      return known.latest.jobModels;
    };
    const modelOf = (other: Source): SemanticModel => jobModels(other).shared();
    return {
      source,
      language,
      frontend,
      model: () => modelOf(source),
      modelOf,
      jobModelsOf: jobModels,
    };
  }

  close(uri: string): void {
    this.documents.delete(uri);
    for (const frontend of this.loaded) frontend.forget(uri);
  }

  async frontendFor(document: Document, language: Language): Promise<Frontend> {
    const loading = this.frontends.get(language) ?? language.load((fileName) => this.host.readWasm(fileName));
    this.frontends.set(language, loading);
    const frontend = await loading;
    this.loaded.add(frontend);
    return isNotebook(document) ? forNotebooks(frontend) : frontend;
  }
}

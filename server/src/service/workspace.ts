/** Parses and analyses documents, and keeps the latest result for each. */
import type { Analysis } from "../analysis/types";
import type { Document, Host, Settings } from "../api";
import { forNotebooks } from "../frontends/notebook";
import { LimitError, type Frontend, type Source } from "../model/frontend";
import { MAX_SCRIPT_SIZE } from "../model/limits";
import { analysesOf, type Analyses } from "./analyses";
import { glueLanguageOf, isNotebook, type Language } from "./languages";

/** A Glue document with the frontend of its language. */
export interface Opened {
  readonly source: Source;
  readonly language: Language;
  readonly frontend: Frontend;
  /** Of the document as it is. */
  analysis(): Analysis;
  /** Of another text in its place, such as the one after a fix. */
  analysisOf(source: Source): Analysis;
  /** Of any text, for each of the script's jobs. */
  analysesOf(source: Source): Analyses;
}

interface Remembered {
  readonly text: string;
  readonly settings: string;
  readonly analyses: Analyses;
}

export class Workspace {
  private readonly frontends = new Map<Language, Promise<Frontend>>();
  private readonly loaded = new Set<Frontend>();
  private readonly latest = new Map<string, Remembered>();

  constructor(private readonly host: Host) {}

  /** Nothing for a document with nothing of Glue in it, which is never parsed. */
  async open(document: Document, settings: Settings): Promise<Opened | undefined> {
    const language = glueLanguageOf(document);
    if (language === undefined) return undefined;
    const { uri, text } = document;
    if (text.length > MAX_SCRIPT_SIZE)
      throw new LimitError(`it has more than ${MAX_SCRIPT_SIZE.toLocaleString("en")} characters of code`);
    const own = await this.frontendOf(language);
    const frontend = isNotebook(document) ? forNotebooks(own) : own;
    const source = { id: uri, text };
    const analyses = (other: Source): Analyses => {
      const [known, asked] = [this.latest.get(uri), JSON.stringify(settings)];
      if (known?.text === other.text && known.settings === asked) return known.analyses;
      const fresh = analysesOf(frontend.parse(other), language.library, settings);
      if (other.text === text) this.latest.set(uri, { text, settings: asked, analyses: fresh });
      return fresh;
    };
    const analysisOf = (other: Source): Analysis => analyses(other).shared();
    return {
      source,
      language,
      frontend,
      analysis: () => analysisOf(source),
      analysisOf,
      analysesOf: analyses,
    };
  }

  close(uri: string): void {
    this.latest.delete(uri);
    for (const frontend of this.loaded) frontend.forget(uri);
  }

  private async frontendOf(language: Language): Promise<Frontend> {
    const loading = this.frontends.get(language) ?? language.load((fileName) => this.host.readWasm(fileName));
    this.frontends.set(language, loading);
    const frontend = await loading;
    this.loaded.add(frontend);
    return frontend;
  }
}

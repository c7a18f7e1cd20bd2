/** Parses and analyses documents, and keeps the latest result for each. */
import { analyze } from "../analysis";
import type { Analysis } from "../analysis/types";
import type { Document, Host, Settings } from "../api";
import type { Frontend, Source } from "../model/frontend";
import { versionComment } from "./directives";
import { glueLanguageOf, type Language } from "./languages";

/** A Glue document with the frontend of its language. */
export interface Opened {
  readonly source: Source;
  readonly frontend: Frontend;
  /** Of the document as it is. */
  analysis(): Analysis;
  /** Of another text in its place, such as the one after a fix. */
  analysisOf(source: Source): Analysis;
}

interface Remembered {
  readonly text: string;
  readonly settings: string;
  readonly analysis: Analysis;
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
    const frontend = await this.frontendOf(language);
    const { uri, text } = document;
    const source = { id: uri, text };
    const analysisOf = (other: Source): Analysis => {
      const script = frontend.parse([other], uri);
      const version = settings.forcedGlueVersion ?? versionComment(script) ?? settings.glueVersion;
      const { extraOptions, extraConnectionTypes } = settings;
      return analyze(script, language.library, { version, extraOptions, extraConnectionTypes });
    };
    const analysis = (): Analysis => {
      const [known, asked] = [this.latest.get(uri), JSON.stringify(settings)];
      if (known?.text === text && known.settings === asked) return known.analysis;
      const fresh = analysisOf(source);
      this.latest.set(uri, { text, settings: asked, analysis: fresh });
      return fresh;
    };
    return { source, frontend, analysis, analysisOf };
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

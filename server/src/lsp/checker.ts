import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic, Service, Settings } from "../api";
import type { TextEdit } from "../model/span";
import { toServiceDocument } from "./convert";
import type { SettingsStore } from "./settings";

/** Checks each version of a document once, however many requests ask about it. */
export class Checker {
  private results = new WeakMap<TextDocument, Promise<readonly Diagnostic[]>>();

  constructor(
    private readonly service: Service,
    private readonly settings: SettingsStore,
  ) {}

  isGlue(document: TextDocument): boolean {
    return this.service.isGlue(toServiceDocument(document));
  }

  check(document: TextDocument): Promise<readonly Diagnostic[]> {
    const result = this.results.get(document) ?? this.checkAfresh(document);
    this.results.set(document, result);
    return result;
  }

  /** False once the settings have changed since `result` was asked for. */
  stillHolds(document: TextDocument, result: Promise<readonly Diagnostic[]>): boolean {
    return this.results.get(document) === result;
  }

  async fixAll(document: TextDocument): Promise<readonly TextEdit[]> {
    const settings = await this.settingsIfChecked(document);
    return settings === undefined ? [] : this.service.fixAll(toServiceDocument(document), settings);
  }

  forgetAll(): void {
    this.results = new WeakMap();
  }

  private async checkAfresh(document: TextDocument): Promise<readonly Diagnostic[]> {
    const settings = await this.settingsIfChecked(document);
    return settings === undefined ? [] : this.service.check(toServiceDocument(document), settings);
  }

  private async settingsIfChecked(document: TextDocument): Promise<Settings | undefined> {
    if (!this.isGlue(document)) return undefined;
    const { settings, excluded } = await this.settings.get(document.uri);
    return excluded ? undefined : settings;
  }
}

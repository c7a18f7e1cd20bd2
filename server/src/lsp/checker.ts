import path from "node:path";
import { URI } from "vscode-uri";
import { LimitError } from "../base/limits";
import type { TextEdit } from "../base/span";
import type { Diagnostic, Service, Settings } from "../ide/api";
import type { SettingsStore } from "./settings";
import type { Snapshot } from "./snapshot";

/** Checks each version of a document once, however many requests ask about it. */
export class Checker {
  private results = new WeakMap<Snapshot, Promise<readonly Diagnostic[]>>();
  /** The open documents whose user has been told that they are past a limit. */
  private readonly refused = new Set<string>();

  constructor(
    private readonly service: Service,
    private readonly settings: SettingsStore,
    private readonly warn: (message: string) => void,
  ) {}

  isGlue({ document }: Snapshot): boolean {
    return this.service.isGlue(document);
  }

  check(snapshot: Snapshot): Promise<readonly Diagnostic[]> {
    const result = this.results.get(snapshot) ?? this.checkAfresh(snapshot);
    this.results.set(snapshot, result);
    return result;
  }

  /** False once the settings have changed since `result` was asked for. */
  stillHolds(snapshot: Snapshot, result: Promise<readonly Diagnostic[]>): boolean {
    return this.results.get(snapshot) === result;
  }

  async fixAll(snapshot: Snapshot): Promise<readonly TextEdit[]> {
    const settings = await this.settingsIfChecked(snapshot);
    return settings === undefined ? [] : this.service.fixAll(snapshot.document, settings);
  }

  forget(uri: string): void {
    this.refused.delete(uri);
  }

  forgetAll(): void {
    this.results = new WeakMap();
  }

  private async checkAfresh(snapshot: Snapshot): Promise<readonly Diagnostic[]> {
    const settings = await this.settingsIfChecked(snapshot);
    try {
      return settings === undefined ? [] : await this.service.check(snapshot.document, settings);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      const name = path.posix.basename(URI.parse(snapshot.uri).path);
      if (!this.refused.has(snapshot.uri)) this.warn(`Glue Lens is not checking ${name}: ${error.message}.`);
      this.refused.add(snapshot.uri);
      return [];
    }
  }

  private async settingsIfChecked(snapshot: Snapshot): Promise<Settings | undefined> {
    if (!this.isGlue(snapshot)) return undefined;
    const { settings, excluded } = await this.settings.get(snapshot.uri);
    return excluded ? undefined : settings;
  }
}

/** Merges the editor's settings with the config file, for each open document. */
import path from "node:path";
import { GLUE_VERSIONS, parseGlueVersion } from "../catalog/versions";
import { type Config, DEFAULT_CONFIG, findConfigFile, loadConfig } from "../host/config";
import { ConfigError } from "../host/config-syntax";
import { errorMessageOf } from "../host/errors";
import type { Settings } from "../ide/api";
import { type Client, fieldOf } from "./client";
import { fileOf } from "./convert";
import type { Documents } from "./documents";
import { type Connection, MessageType, ShowMessageNotification } from "./library";

export const SECTION = "glueLens";

export interface DocumentSettings {
  readonly settings: Settings;
  readonly excluded: boolean;
}

export class SettingsStore {
  private readonly byDocument = new Map<string, Promise<DocumentSettings>>();
  /** The last warning about each config file or setting, so that it is shown once. */
  private readonly warnings = new Map<string, string>();
  /** The section as last sent by a client that does not support `workspace/configuration`. */
  private pushedSection: unknown;

  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
    private readonly documents: Documents,
  ) {}

  get(uri: string): Promise<DocumentSettings> {
    const loading = this.byDocument.get(uri) ?? this.load(uri);
    this.byDocument.set(uri, loading);
    return loading;
  }

  /** Takes the payload of `workspace/didChangeConfiguration`. */
  accept(pushed: unknown): void {
    this.pushedSection = fieldOf(pushed, SECTION);
  }

  forget(uri: string): void {
    this.byDocument.delete(uri);
  }

  forgetAll(): void {
    this.byDocument.clear();
  }

  private async load(uri: string): Promise<DocumentSettings> {
    const fromEditor = this.readSection(await this.fetchSection(uri));
    const file = fileOf(uri);
    if (file === undefined) return { settings: fromEditor, excluded: false };
    const config = this.configFor(file);
    return { settings: { ...fromEditor, ...config.settings }, excluded: config.excludes(file) };
  }

  private async fetchSection(scopeUri: string): Promise<unknown> {
    if (!this.client.answersConfiguration) return this.pushedSection;
    try {
      const section: unknown = await this.connection.workspace.getConfiguration({
        scopeUri,
        section: SECTION,
      });
      return section;
    } catch (error) {
      this.connection.console.warn(`The editor did not return its settings: ${errorMessageOf(error)}`);
      return undefined;
    }
  }

  private readSection(section: unknown): Settings {
    const value = fieldOf(section, "glueVersion") ?? "";
    const glueVersion =
      typeof value === "string" || typeof value === "number" ? parseGlueVersion(String(value)) : undefined;
    if (glueVersion !== undefined || value === "") this.warnings.delete(SECTION);
    else this.warnOnce(SECTION, `${SECTION}.glueVersion must be one of ${GLUE_VERSIONS.join(", ")}.`);
    return { glueVersion };
  }

  configFor(script: string): Config {
    const file = findConfigFile(path.dirname(script));
    return file === undefined ? DEFAULT_CONFIG : this.loadConfigFile(file);
  }

  /** While the unsaved text is invalid, the file on disk applies. Only an invalid saved config causes a warning. */
  loadConfigFile(file: string): Config {
    const open = this.documents.ofFile(file);
    const unsaved = open && loadConfig(file, open.text);
    const config = unsaved === undefined || unsaved instanceof ConfigError ? loadConfig(file) : unsaved;
    if (config instanceof ConfigError) {
      this.warnOnce(file, config.message);
      return DEFAULT_CONFIG;
    }
    this.warnings.delete(file);
    return config;
  }

  private warnOnce(subject: string, message: string): void {
    if (this.warnings.get(subject) === message) return;
    this.warnings.set(subject, message);
    this.connection.console.warn(message);
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: `Glue Lens is using its defaults. ${message}`,
    });
  }
}

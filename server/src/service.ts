/** The whole product as plain functions, with no transport. */
import type { Diagnostic, Host, Service, Settings } from "./api";
import { hoverAt } from "./features/hover";
import { maskText, secretSpans } from "./features/secrets";
import type { Source } from "./model/frontend";
import { RULES } from "./rules";
import type { Rule } from "./rules/rule";
import { assisting, type Assisting } from "./service/assistant";
import { complete } from "./service/complete";
import { diagnose } from "./service/diagnose";
import { fixAll } from "./service/fix-all";
import { glueLanguageOf } from "./service/languages";
import { Workspace, type Opened } from "./service/workspace";

export function createService(host: Host, rules: readonly Rule[] = RULES): Service & Assisting {
  const workspace = new Workspace(host);

  function check(opened: Opened, settings: Settings, source: Source): Diagnostic[] {
    const analysis = source.text === opened.source.text ? opened.analysis() : opened.analysisOf(source);
    const log = (message: string): void => {
      host.log(message);
    };
    return diagnose({ rules, frontend: opened.frontend, settings, log }, analysis, source);
  }

  return {
    ...assisting(workspace),

    isGlue: (document) => glueLanguageOf(document) !== undefined,

    async check(document, settings) {
      const opened = await workspace.open(document, settings);
      return opened ? check(opened, settings, opened.source) : [];
    },

    async complete(document, offset, settings) {
      const opened = await workspace.open(document, settings);
      return opened ? complete(opened, offset) : [];
    },

    async hover(document, offset, settings) {
      const opened = await workspace.open(document, settings);
      return opened && hoverAt(opened.analysis(), document.uri, offset);
    },

    async fixAll(document, settings) {
      const opened = await workspace.open(document, settings);
      return opened ? fixAll(opened.source, (source) => check(opened, settings, source)) : [];
    },

    async maskSecrets(document) {
      const opened = await workspace.open(document, {});
      return maskText(document.text, opened ? secretSpans(opened.analysis()) : []);
    },

    close(uri) {
      workspace.close(uri);
    },
  };
}

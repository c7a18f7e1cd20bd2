/** The whole product as plain functions, with no transport. */
import type { Source } from "../base/span";
import { RULES } from "../rules";
import type { Rule } from "../rules/rule";
import type { Diagnostic, Host, Service, Settings } from "./api";
import { fixAll } from "./code-actions/fix-all";
import { classifyFixes } from "./code-actions/fix-safety";
import { complete } from "./completion";
import { checkScript } from "./diagnostics";
import { ignoreEdit } from "./diagnostics/suppressions";
import { passedAt } from "./go-to-definition";
import { hoverAt } from "./hover";
import { Definitions, isDefinition } from "./job-definitions";
import { glueLanguageOf } from "./languages";
import { assisting, type PanelProvider } from "./panel";
import { maskScript } from "./secrets";
import { signatureHelp } from "./signature-help";
import { type Opened, Workspace } from "./workspace";

export function createService(host: Host, rules: readonly Rule[] = RULES): Service & PanelProvider {
  const workspace = new Workspace(host);
  const definitions = new Definitions(host);

  function check(opened: Opened, settings: Settings, source: Source): Diagnostic[] {
    const log = (message: string): void => {
      host.log(message);
    };
    return checkScript(
      { rules, classifyFixes, frontend: opened.frontend, settings, log },
      opened.jobModelsOf(source),
      source,
    );
  }

  return {
    ...assisting(workspace),

    isGlue: (document) => isDefinition(document) || glueLanguageOf(document) !== undefined,

    async check(document, settings) {
      if (isDefinition(document)) return definitions.check(document, settings);
      const opened = await workspace.open(document, settings);
      return opened ? check(opened, settings, opened.source) : [];
    },

    async complete(document, offset, settings) {
      if (isDefinition(document)) return definitions.complete(document, offset, settings);
      const opened = await workspace.open(document, settings);
      return opened ? complete(opened, offset) : [];
    },

    async hover(document, offset, settings) {
      if (isDefinition(document)) return definitions.hover(document, offset, settings);
      const opened = await workspace.open(document, settings);
      return opened && hoverAt(opened.model(), document.uri, offset);
    },

    async signatureHelp(document, offset, settings) {
      const opened = await workspace.open(document, settings);
      return opened && signatureHelp(opened, offset);
    },

    async definition(document, offset, settings) {
      const opened = await workspace.open(document, settings);
      return opened ? passedAt(opened, offset, settings) : [];
    },

    async fixAll(document, settings) {
      const opened = await workspace.open(document, settings);
      return opened ? fixAll(opened.source, (source) => check(opened, settings, source)) : [];
    },

    async ignore(document, { rule, span }, settings) {
      const opened = await workspace.open(document, settings);
      const script = opened?.model().script;
      // A comment on a magic's line, or in its JSON, would become part of it.
      const isInMagic = script?.source.text.slice(span.start, span.end).trim() === "";
      return opened && script && !isInMagic
        ? ignoreEdit(script, document.text, rule, span, opened.language.lineComment)
        : undefined;
    },

    async maskSecrets(document) {
      if (isDefinition(document)) return definitions.maskSecrets(document);
      const opened = await workspace.open(document, {});
      return maskScript(document.text, opened?.model());
    },

    readJobs: async (documents) =>
      (await definitions.read(documents.map(({ uri, text }) => ({ id: uri, text })))).jobs,

    isBrokenDefinition: async ({ uri, text }) => (await definitions.read([{ id: uri, text }])).hasSyntaxError,

    async firstSyntaxError(document) {
      const opened = await workspace.open(document, {});
      return opened?.frontend.syntaxErrors(opened.source)[0]?.start;
    },

    close(uri) {
      workspace.close(uri);
    },
  };
}

/** The language service: the facade over every feature. It takes documents, returns plain data and does no I/O. */
import { groupBy } from "../base/multimap";
import type { Source } from "../base/span";
import { EMPTY_CONTEXT, type ProjectContext } from "../project/context";
import { RULES } from "../rules";
import type { Rule } from "../rules/rule";
import type { Diagnostic, DiagnosticsByFile, Document, Host, Service, Settings } from "./api";
import { fixAll } from "./code-actions/fix-all";
import { classifyFixes } from "./code-actions/fix-safety";
import { complete } from "./completion";
import { checkScript } from "./diagnostics";
import { ignoreEdit } from "./diagnostics/suppressions";
import { argumentDefinitions } from "./go-to-definition";
import { hoverAt } from "./hover";
import { DefinitionService, isDefinition } from "./job-definitions";
import { glueLanguageOf } from "./languages";
import { createPanelApi, type PanelProvider } from "./panel";
import { openLine } from "./panel/open-line";
import { maskScript } from "./secrets";
import { signatureHelp } from "./signature-help";
import { type Opened, Workspace } from "./workspace";

export function createService(host: Host, rules: readonly Rule[] = RULES): Service & PanelProvider {
  const workspace = new Workspace(host);
  const definitions = new DefinitionService(host);

  const contextOf = ({ uri }: Document): ProjectContext => host.project?.contextOf(uri) ?? EMPTY_CONTEXT;
  const open = (document: Document, settings: Settings): Promise<Opened | undefined> =>
    workspace.open(document, settings, contextOf(document));

  function check(opened: Opened, settings: Settings, source: Source): Diagnostic[] {
    const log = (message: string): void => {
      host.log(message);
    };
    return checkScript(
      { rules, classifyFixes, frontend: opened.frontend, settings, log },
      opened.jobModelsOf(source),
      source,
      opened.context,
    );
  }

  return {
    async assist(document, settings) {
      const opened = await open(document, settings);
      return opened && createPanelApi(opened);
    },

    openLine: (document, offset) => openLine(workspace, document, offset),

    isGlue: (document) => isDefinition(document) || glueLanguageOf(document) !== undefined,

    async check(document, settings) {
      const byFile = (diagnostics: Diagnostic[]): DiagnosticsByFile =>
        groupBy(diagnostics, ({ span }) => span.document);
      if (isDefinition(document))
        return byFile(await definitions.check(document, settings, contextOf(document)));
      const opened = await open(document, settings);
      return byFile(opened ? check(opened, settings, opened.source) : []);
    },

    async complete(document, offset, settings) {
      if (isDefinition(document)) return definitions.complete(document, offset, contextOf(document));
      const opened = await open(document, settings);
      return opened ? complete(opened, offset) : [];
    },

    async hover(document, offset, settings) {
      if (isDefinition(document)) return definitions.hover(document, offset, contextOf(document));
      const opened = await open(document, settings);
      return opened && hoverAt(opened.model(), document.uri, offset);
    },

    async signatureHelp(document, offset, settings) {
      const opened = await open(document, settings);
      return opened && signatureHelp(opened, offset);
    },

    async definition(document, offset, settings) {
      const opened = await open(document, settings);
      return opened ? argumentDefinitions(opened, offset) : [];
    },

    async fixAll(document, settings) {
      const opened = await open(document, settings);
      return opened ? fixAll(opened.source, (source) => check(opened, settings, source)) : [];
    },

    async ignore(document, { rule, span }, settings) {
      const opened = await open(document, settings);
      const script = opened?.model().script;
      // A comment on a magic's line, or in its JSON, would become part of the magic.
      const isInMagic = script?.source.text.slice(span.start, span.end).trim() === "";
      return opened && script && span.document === document.uri && !isInMagic
        ? ignoreEdit(script, document.text, rule, span, opened.language.lineComment)
        : undefined;
    },

    async maskSecrets(document) {
      if (isDefinition(document)) return definitions.maskSecrets(document);
      const opened = await workspace.open(document, {}, EMPTY_CONTEXT);
      return maskScript(document.text, opened?.model());
    },

    readJobs: async (documents) =>
      (await definitions.read(documents.map(({ uri, text }) => ({ id: uri, text })))).jobs,

    definitionHasSyntaxError: async ({ uri, text }) =>
      (await definitions.read([{ id: uri, text }])).hasSyntaxError,

    async firstSyntaxError(document) {
      const opened = await workspace.open(document, {}, EMPTY_CONTEXT);
      return opened?.frontend.syntaxErrors(opened.source)[0]?.start;
    },

    close(uri) {
      workspace.close(uri);
    },
  };
}

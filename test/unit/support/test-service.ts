/** Wraps the service so that a test passes a file's project context with its settings, and gets diagnostics as a list. */
import type { Job } from "../../../server/src/ir/job";
import { createService as createRealService } from "../../../server/src/ide";
import type { Document, Host, Settings as RealSettings } from "../../../server/src/ide/api";
import { EMPTY_CONTEXT, type ProjectContext } from "../../../server/src/project/context";

export interface Settings extends RealSettings {
  readonly jobs?: readonly Job[];
  /** Texts by URI. */
  readonly definitions?: ReadonlyMap<string, string>;
  readonly scripts?: ReadonlyMap<string, string>;
}

export type Service = ReturnType<typeof createService>;

const sourcesOf = (texts: ReadonlyMap<string, string> = new Map()) =>
  new Map([...texts].map(([id, text]) => [id, { id, text }]));

export function createService(host: Host, rules?: Parameters<typeof createRealService>[1]) {
  let context: ProjectContext = EMPTY_CONTEXT;
  const real = createRealService({ ...host, project: { contextOf: () => context } }, rules);

  /** The service reads the context before its first `await`, so concurrent requests keep their own. */
  const withContext =
    <Rest extends unknown[], Result>(request: (...parameters: [...Rest, RealSettings]) => Result) =>
    (...parameters: [...Rest, Settings]) => {
      const { jobs, definitions, scripts } = parameters.at(-1) as Settings;
      context =
        jobs || definitions || scripts
          ? { jobs: jobs ?? [], definitions: sourcesOf(definitions), scripts: sourcesOf(scripts) }
          : EMPTY_CONTEXT;
      return request(...parameters);
    };
  const checkByFile = withContext(real.check);

  return {
    ...real,
    check: async (document: Document, settings: Settings) =>
      [...(await checkByFile(document, settings)).values()].flat(),
    complete: withContext(real.complete),
    hover: withContext(real.hover),
    signatureHelp: withContext(real.signatureHelp),
    definition: withContext(real.definition),
    fixAll: withContext(real.fixAll),
    ignore: withContext(real.ignore),
    assist: withContext(real.assist),
  };
}

/** Reads `aws_glue_job` resources. */
import type { Source } from "../../base/span";
import { childOfType, loadGrammar, type ReadWasm, type Syntax } from "../../frontends/shared/syntax";
import type { Job, JobDefinitions } from "../../ir/job";
import { type Data, MapBuilder, text, unknown, withLineFeeds } from "../data";
import { toJob } from "../job";
import { codeOf, evaluate, partsOf, type Scope, spanOf } from "./hcl";

/** The blocks that are read. A script's location often refers to the key of the object that uploads it. */
const WANTED = /\b(?:locals\s*\{|command\s*\{|resource\s+"?aws_(?:glue_job|s3_(?:bucket_)?object)\b)/;
const WANTED_HERE = new RegExp(`^${WANTED.source}`);
const BLOCK_HEAD_LENGTH = 80;

/** Enough for one module, so that an edit to one file does not parse the others again. */
const CACHED_FILES = 64;

interface Block {
  readonly source: Source;
  readonly node: Syntax;
  /** Its type, then its labels. */
  readonly names: readonly string[];
  readonly damaged: boolean;
}

interface ParsedFile {
  readonly text: string;
  readonly blocks: readonly Block[];
  readonly damaged: boolean;
}

interface Binding {
  readonly block: Block;
  readonly expression: Syntax;
}

/** The reader takes all the files of one module. */
export async function loadTerraform(
  readWasm: ReadWasm,
): Promise<(module: readonly Source[]) => JobDefinitions> {
  const parse = await loadGrammar(
    readWasm,
    "tree-sitter-hcl.wasm",
    (type, code, start) =>
      type === "block" && !WANTED_HERE.test(code.slice(start, start + BLOCK_HEAD_LENGTH)),
  );
  const cache = new Map<string, ParsedFile>();

  function parsedFileOf(source: Source): ParsedFile {
    const { id, text } = source;
    if (!WANTED.test(text)) return { text, blocks: [], damaged: false };
    const known = cache.get(id);
    if (known?.text === text) return known;
    const { root, hasError: damaged } = parse(withLineFeeds(text), (offset) => offset);
    const blocks = [root, ...partsOf(root, "body")]
      .flatMap((parent) => partsOf(parent, "block"))
      .map((node): Block => ({ source, node, names: namesOf(source, node), damaged }));
    if (cache.size >= CACHED_FILES) cache.clear();
    const file = { text, blocks, damaged };
    cache.set(id, file);
    return file;
  }

  return (module) => {
    const files = module.map(parsedFileOf);
    return {
      jobs: readModule(files.flatMap(({ blocks }) => blocks)),
      hasSyntaxError: files.some(({ damaged }) => damaged),
    };
  };
}

function labelsOf(node: Syntax): Syntax[] {
  return node.children.filter(({ type }) => type === "identifier" || type === "string_lit");
}

function namesOf(source: Source, node: Syntax): string[] {
  return labelsOf(node).map((label) => codeOf(source, label).replaceAll('"', ""));
}

function attributesOf(node: Syntax): [name: Syntax, expression: Syntax][] {
  return partsOf(childOfType(node, "body"), "attribute").flatMap((attribute): [Syntax, Syntax][] => {
    const [name, expression] = [childOfType(attribute, "identifier"), childOfType(attribute, "expression")];
    return name && expression ? [[name, expression]] : [];
  });
}

function readModule(blocks: readonly Block[]): Job[] {
  const scopeOf = createScopes(bindingsOf(blocks));
  const resources = blocks.filter(({ names }) => names[0] === "resource" && names[1] === "aws_glue_job");
  const isOverride = ({ source }: Block): boolean => /[/_]override\.tf$/.test(source.id);
  const overridden = new Set(resources.filter(isOverride).map(({ names }) => names[2]));
  return resources
    .filter(({ names }) => !overridden.has(names[2]))
    .map(({ source, node, names, damaged }) =>
      toJob({
        label: names[2] ?? "",
        span: spanOf(source, labelsOf(node).at(-1) ?? node),
        properties: bodyOf(node, scopeOf(source)),
        spelling: (name) => name.replace(/\B[A-Z]/g, "_$&").toLowerCase(),
        damaged,
      }),
    );
}

function bodyOf(node: Syntax, scope: Scope, isNested = false): Data {
  const { source } = scope;
  const span = spanOf(source, node);
  const map = new MapBuilder();
  for (const [name, expression] of attributesOf(node)) {
    map.set(text(codeOf(source, name), spanOf(source, name)), evaluate(expression, scope, 0));
  }
  if (isNested) return map.build(span);
  // A `dynamic` block could make the command, so one that is not written out is unknown.
  const command = partsOf(childOfType(node, "body"), "block").find(
    (block) => namesOf(source, block)[0] === "command",
  );
  map.set(text("command", span), command ? bodyOf(command, scope, true) : unknown(span));
  return map.build(span);
}

/** By reference: `local.name` or `aws_s3_object.name.key`. What is bound twice is unknown. */
function bindingsOf(blocks: readonly Block[]): Map<string, Binding | undefined> {
  const bindings = new Map<string, Binding | undefined>();
  for (const block of blocks) {
    const [type, ...labels] = block.names;
    for (const [name, expression] of attributesOf(block.node)) {
      const address = [...(type === "locals" ? ["local"] : labels), codeOf(block.source, name)].join(".");
      bindings.set(address, bindings.has(address) ? undefined : { block, expression });
    }
  }
  return bindings;
}

function createScopes(bindings: ReadonlyMap<string, Binding | undefined>): (source: Source) => Scope {
  const values = new Map<Binding, Data | undefined>();
  const scopeOf = (source: Source): Scope => ({
    source,
    resolve(steps, depth) {
      const taken = steps[0] === "local" ? 2 : 3;
      const binding = bindings.get(steps.slice(0, taken).join("."));
      if (binding === undefined || (binding.block.damaged && binding.block.source.id !== source.id))
        return undefined;
      if (!values.has(binding)) {
        // Stays undefined while it is worked out, which ends a cycle.
        values.set(binding, undefined);
        values.set(binding, evaluate(binding.expression, scopeOf(binding.block.source), depth));
      }
      const value = values.get(binding);
      return value && { value, taken };
    },
  });
  return scopeOf;
}

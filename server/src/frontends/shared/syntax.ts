import { Language, Parser, type TreeCursor } from "web-tree-sitter";

/** A syntax node copied out of WebAssembly memory, so that it is cheap to read and safe to keep. */
export interface Syntax {
  readonly type: string;
  readonly field: string | undefined;
  readonly start: number;
  readonly end: number;
  /** Named nodes, and the tokens that fill a field. */
  readonly children: readonly Syntax[];
}

export interface Parsed {
  readonly root: Syntax;
  readonly hasError: boolean;
}

/** `locate` turns an offset in the parsed text into the offset to record. */
export type Parse = (text: string, locate: (offset: number) => number) => Parsed;

export type ReadWasm = (fileName: string) => Promise<Uint8Array>;

let runtime: Promise<void> | undefined;

/** Nodes for which `isLeaf` holds are copied without their children, which saves calls into WebAssembly. */
export async function loadGrammar(
  readWasm: ReadWasm,
  fileName: string,
  isLeaf: (type: string, text: string, start: number) => boolean,
): Promise<Parse> {
  runtime ??= readWasm("web-tree-sitter.wasm").then((wasmBinary) => Parser.init({ wasmBinary }));
  const [grammar] = await Promise.all([readWasm(fileName), runtime]);
  const parser = new Parser().setLanguage(await Language.load(grammar));
  return (text, locate) => {
    const tree = parser.parse(text);
    if (tree === null) throw new Error(`${fileName} gave no syntax tree`);
    const cursor = tree.walk();
    try {
      const root = copyTree(cursor, locate, (type, start) => isLeaf(type, text, start));
      return { root, hasError: tree.rootNode.hasError };
    } finally {
      // WebAssembly memory is not garbage-collected.
      cursor.delete();
      tree.delete();
    }
  };
}

interface Growing extends Syntax {
  readonly children: Syntax[];
}

function copyTree(
  cursor: TreeCursor,
  locate: (offset: number) => number,
  isLeaf: (type: string, start: number) => boolean,
): Syntax {
  const holder: Growing = { type: "", field: undefined, start: 0, end: 0, children: [] };
  const ancestors: Growing[] = [];
  let parent = holder;
  for (;;) {
    const named = cursor.nodeIsNamed;
    const field = cursor.currentFieldName ?? undefined;
    if (named || field !== undefined) {
      const { nodeType: type, startIndex } = cursor;
      const node: Growing = {
        type,
        field,
        start: locate(startIndex),
        end: locate(cursor.endIndex),
        children: [],
      };
      parent.children.push(node);
      if (named && !isLeaf(type, startIndex) && cursor.gotoFirstChild()) {
        ancestors.push(parent);
        parent = node;
        continue;
      }
    }
    while (!cursor.gotoNextSibling()) {
      const above = ancestors.pop();
      if (above === undefined) return holder.children[0] ?? holder;
      cursor.gotoParent();
      parent = above;
    }
  }
}

export function child(node: Syntax, field: string): Syntax | undefined {
  return node.children.find((candidate) => candidate.field === field);
}

export function childrenIn(node: Syntax, field: string): Syntax[] {
  return node.children.filter((candidate) => candidate.field === field);
}

export function childOfType(node: Syntax, type: string): Syntax | undefined {
  return node.children.find((candidate) => candidate.type === type);
}

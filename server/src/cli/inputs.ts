/** Where the bytes to check come from, and where fixed ones go: files, or the standard streams. */
import { statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { MAX_DEFINITION_SIZE } from "../base/limits";
import { reasonOf } from "../host/errors";
import { DEFINITION, findFiles, languageOfNamed, type SourceFile, type WalkHooks } from "../host/files";
import { replaceFile } from "../host/replace-file";
import { readBytes, refuseIfTooLarge } from "../host/text";
import type { Terminal } from "./terminal";

export const STANDARD_INPUT = "-";

export interface Inputs {
  readonly files: readonly SourceFile[];
  /** Nothing for a file that is to be passed over in silence. */
  read(file: SourceFile): Buffer | undefined;
  save(file: SourceFile, before: Buffer, after: Buffer): Promise<void>;
  /** Called once, whatever became of the files. */
  finish(): Promise<void>;
}

export function fileInputs(paths: readonly string[], hooks: WalkHooks): Inputs {
  return {
    files: findFiles(paths, hooks),
    read: ({ path, languageId, isNamed }) =>
      languageId === DEFINITION && !isNamed ? readPossibleDefinition(path) : readBytes(path),
    save: ({ path }, before, after) => replaceFile(path, before, after),
    finish: () => Promise.resolve(),
  };
}

/** Most JSON and YAML in a folder is not ours, so trouble with it is not reported. */
function readPossibleDefinition(file: string): Buffer | undefined {
  try {
    return statSync(file).size <= MAX_DEFINITION_SIZE ? readBytes(file) : undefined;
  } catch {
    return undefined;
  }
}

/** With `echo`, the text is printed whether or not it could be fixed, as an editor will put it in place of its own. */
export async function standardInput(
  path: string,
  hooks: WalkHooks,
  echo: Terminal | undefined,
): Promise<Inputs> {
  let bytes: Buffer = Buffer.alloc(0);
  const files: SourceFile[] = [];
  try {
    bytes = await buffer(limited(process.stdin));
    if (!hooks.skips(path)) files.push({ path, languageId: languageOfNamed(path), isNamed: true });
  } catch (error) {
    hooks.onError(`${path}: ${reasonOf(error)}`);
  }
  return {
    files,
    read: () => bytes,
    save(_file, _before, after) {
      bytes = after;
      return Promise.resolve();
    },
    finish: async () => echo?.print(bytes),
  };
}

async function* limited(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  let size = 0;
  for await (const chunk of chunks) {
    refuseIfTooLarge((size += chunk.length));
    yield chunk;
  }
}

/**
 * Keeps the code that V8 compiles for the server, so that the next start compiles none of it. It lies beside the
 * program, where only those can write who could change the program itself. Node has this built in only from 22 on.
 */
import { createHash } from "node:crypto";
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Script } from "node:vm";

/** V8 compiles a function at its first call. By this time it has compiled those of the first check. */
const WARM_AFTER_MS = 3000;
/** A cache that was made before any Glue script was open is replaced by one that is this much larger. */
const WORTHWHILE_GROWTH = 1.1;
const DIGEST_BYTES = 32;

type Digest = (code: Buffer) => Buffer;

/** Runs a CommonJS bundle that exports nothing. Whatever is amiss with the cache costs only time. */
export function runWithCodeCache(program: string, cacheFile: string): void {
  const source = readFileSync(program);
  const ofSource = createHash("sha256").update(source);
  // V8 checks only the length of the source, and trusts the code to be undamaged.
  const digestOf: Digest = (code) => ofSource.copy().update(code).digest();
  const cachedData = readCache(cacheFile, digestOf);
  const wrapped = `(function (require, __dirname, __filename) {${source.toString()}\n})`;
  const script = new Script(wrapped, { filename: program, cachedData });
  // V8 rejects the code of another version of itself.
  const usedBytes = script.cachedDataRejected === false ? (cachedData?.length ?? 0) : 0;

  const save = (): void => {
    process.off("exit", save);
    try {
      accessSync(path.dirname(cacheFile), constants.W_OK);
      const code = script.createCachedData();
      if (code.length > usedBytes * WORTHWHILE_GROWTH) writeCache(cacheFile, code, digestOf);
    } catch {
      // An installation may be read-only, and a disk full.
    }
  };
  setTimeout(save, WARM_AFTER_MS).unref();
  process.once("exit", save);

  const body: unknown = script.runInThisContext();
  if (typeof body === "function")
    body.call(undefined, createRequire(program), path.dirname(program), program);
}

function readCache(file: string, digestOf: Digest): Buffer | undefined {
  try {
    const bytes = readFileSync(file);
    const code = bytes.subarray(0, -DIGEST_BYTES);
    return digestOf(code).equals(bytes.subarray(-DIGEST_BYTES)) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(file: string, code: Buffer, digestOf: Digest): void {
  const temporary = `${file}.${String(process.pid)}.tmp`;
  try {
    writeFileSync(temporary, Buffer.concat([code, digestOf(code)]));
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

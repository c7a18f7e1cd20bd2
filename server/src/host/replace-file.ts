import { randomUUID } from "node:crypto";
import {
  access,
  constants,
  type FileHandle,
  open,
  readFile,
  realpath,
  rename,
  rm,
  stat,
} from "node:fs/promises";
import path from "node:path";

/**
 * Swaps the file in one step, so that a kill or a full disk leaves the old one whole. Links, mode and owner stay.
 * `write-file-atomic` is not used, as it takes a short write for a whole one.
 */
export async function replaceFile(file: string, before: Buffer, after: Buffer): Promise<void> {
  const target = await realpath(file);
  // Renaming needs only the folder to be writable.
  await access(target, constants.W_OK);
  const stats = await stat(target);
  if (!stats.isFile()) throw new Error("it is not a plain file");
  const temporary = path.join(path.dirname(target), `.glue-lens-${randomUUID()}.tmp`);
  const handle = await open(temporary, "wx", 0o600);
  try {
    await fill(handle, after, stats).finally(() => handle.close());
    if (!before.equals(await readFile(target))) throw new Error("it changed while it was checked");
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

async function fill(
  handle: FileHandle,
  bytes: Buffer,
  { uid, gid, mode }: Readonly<Record<"uid" | "gid" | "mode", number>>,
): Promise<void> {
  await handle.writeFile(bytes);
  // Only root may give a file away, but a member may keep its group.
  await handle
    .chown(uid, gid)
    .catch(() => handle.chown(-1, gid))
    .catch(() => undefined);
  await handle.chmod(mode);
  await handle.sync();
}

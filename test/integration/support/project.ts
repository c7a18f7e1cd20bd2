import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

export interface Project {
  readonly root: string;
  path(name: string): string;
  uri(name: string): string;
  write(files: Readonly<Record<string, string | Uint8Array>>): void;
}

/** Call in a `describe`. Each of its tests gets an empty folder, which is removed afterwards. */
export function useProject(): Project {
  let root = "";
  beforeEach(() => {
    root = realpathSync(mkdtempSync(path.join(tmpdir(), "glue-lens-")));
  });
  afterEach(() => {
    rmSync(root, { recursive: true, force: true, maxRetries: 3 });
  });
  return {
    get root() {
      return root;
    },
    path: (name) => path.join(root, name),
    uri: (name) => pathToFileURL(path.join(root, name)).href,
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
        writeFileSync(path.join(root, name), content);
      }
    },
  };
}

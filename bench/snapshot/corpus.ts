/** Finds the distinct Glue scripts, notebooks and job definitions in a corpus. */
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { listFiles } from "../paths";

const SCRIPT_MARKER = /awsglue|services\.glue|glue_?context|DynamicFrame|%glue_version/i;
const DEFINITION_MARKER = /aws_glue_job|AWS::Glue::Job|[Ss]criptLocation/;

export interface CorpusFile {
  readonly path: string;
  readonly kind: "script" | "notebook" | "definition";
  readonly languageId: string;
  readonly text: string;
}

const FILE_TYPES: Readonly<Record<string, Pick<CorpusFile, "kind" | "languageId">>> = {
  ".py": { kind: "script", languageId: "python" },
  ".scala": { kind: "script", languageId: "scala" },
  ".ipynb": { kind: "notebook", languageId: "python" },
  ".tf": { kind: "definition", languageId: "terraform" },
  ".yaml": { kind: "definition", languageId: "yaml" },
  ".yml": { kind: "definition", languageId: "yaml" },
  ".json": { kind: "definition", languageId: "json" },
  ".template": { kind: "definition", languageId: "plaintext" },
};

export interface Repository {
  readonly root: string;
  readonly files: readonly CorpusFile[];
}

/** A file that is identical to an earlier one, in any repository, is left out. */
export function readCorpus(corpus: string): Repository[] {
  const hashes = new Set<string>();
  const readFile = (file: string): CorpusFile[] => {
    const type = FILE_TYPES[path.extname(file)];
    if (type === undefined) return [];
    const text = readFileSync(file, "utf8");
    if (!(type.kind === "definition" ? DEFINITION_MARKER : SCRIPT_MARKER).test(text)) return [];
    const hash = createHash("sha256").update(text).digest("hex");
    if (hashes.has(hash)) return [];
    hashes.add(hash);
    return [{ ...type, path: file, text: text.replace(/^\uFEFF/, "") }];
  };
  return readdirSync(corpus, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => path.join(corpus, name))
    .sort()
    .map((root) => ({ root, files: listFiles(root).flatMap(readFile) }));
}

/** Returns the text documents that an editor opens for a file: the file itself, or a notebook's code cells. */
export function documentsOf({ path: file, kind, languageId, text }: CorpusFile): TextDocument[] {
  const uri = pathToFileURL(file).href;
  if (kind !== "notebook") return [TextDocument.create(uri, languageId, 1, text)];
  const cellUri = uri.replace(/^file:/, "vscode-notebook-cell:");
  return codeCellsOf(text).map((cell, index) =>
    TextDocument.create(`${cellUri}#${index}`, languageId, 1, cell),
  );
}

function codeCellsOf(json: string): string[] {
  try {
    const { cells }: { cells: { cell_type: string; source: string | string[] }[] } = JSON.parse(json);
    return cells.filter((cell) => cell.cell_type === "code").map(({ source }) => [source].flat().join(""));
  } catch {
    // An editor cannot open a malformed notebook either.
    return [];
  }
}

/** Records a corpus as one JSON Lines file for each repository. A line holds a context, a method and a response. */
import { mkdirSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { programOf } from "../paths";
import { readCorpus } from "./corpus";
import { FileRecorder } from "./file-recorder";
import { Session } from "./session";

/** A subject's page and snippet take about 60 ms, so only a sample is recorded. */
const SUBJECT_STRIDE = 12;

export async function record(checkout: string, corpus: string, output: string, every: number): Promise<void> {
  const root = realpathSync(corpus);
  const repositories = readCorpus(root).filter((_, index) => index % every === 0);
  mkdirSync(output, { recursive: true });
  for (const name of readdirSync(output)) if (name.endsWith(".jsonl")) rmSync(path.join(output, name));

  const session = new Session(programOf(checkout), root);
  const save = (name: string): void => writeFileSync(path.join(output, `${name}.jsonl`), session.flush());
  try {
    await session.initialize();
    await recordCatalog(session);
    save("_catalog");
    for (const repository of repositories) {
      await session.setWorkspaceRoot(repository.root);
      for (const file of repository.files) {
        await new FileRecorder(session, file, path.relative(root, file.path)).record();
      }
      save(path.basename(repository.root));
    }
  } finally {
    await session.stop();
  }
  const files = repositories.flatMap((repository) => repository.files);
  console.log(`Recorded ${files.length} files from ${repositories.length} repositories.`);
}

/** Records the requests that depend on no document. */
async function recordCatalog(session: Session): Promise<void> {
  for (const direction of ["source", "sink"]) {
    const browse = (text: string): Promise<{ subjects: { id: string }[] }> =>
      session.record(`${direction} "${text}"`, "glueLens/browse", { text, direction });
    for (const text of ["path", "dynamodb", "bookmark"]) await browse(text);
    const { subjects } = await browse("");
    for (const { id } of subjects.filter((_, index) => index % SUBJECT_STRIDE === 0)) {
      await session.record(`${direction} ${id}`, "glueLens/subject", { id, direction });
      await session.record(`${direction} ${id}`, "glueLens/callSnippet", { id, direction });
    }
  }
  for (const workerType of ["G.1X", "G.2X", "Standard", "invalid"]) {
    const input = { workerType, workers: 10, glueVersion: "4.0", wcu: 4000, partitions: 20, percent: 0.5 };
    await session.record(workerType, "glueLens/splits", { input });
    await session.record(workerType, "glueLens/writeCapacity", { input });
    await session.record(workerType, "glueLens/validateField", { field: "workerType", input });
  }
}

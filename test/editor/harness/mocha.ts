import { readdirSync } from "node:fs";
import path from "node:path";
import Mocha from "mocha";
import { TEST_TIMEOUT_MS } from "./eventually";

/** Runs the test files of a folder, and returns whether all passed. */
export async function runMocha(folder: string): Promise<boolean> {
  const grep = process.env.GLUE_LENS_GREP || undefined;
  const mocha = new Mocha({ grep, timeout: TEST_TIMEOUT_MS, slow: TEST_TIMEOUT_MS, failZero: !grep });
  for (const name of readdirSync(folder).sort()) {
    if (/\.test\.[jt]s$/.test(name)) mocha.addFile(path.join(folder, name));
  }
  return (await new Promise((resolve) => mocha.run(resolve))) === 0;
}

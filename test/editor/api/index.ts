import { runMocha } from "../harness/mocha";

/** VS Code calls this inside the extension host. */
export async function run(): Promise<void> {
  if (!(await runMocha(__dirname))) throw new Error("The API suite failed.");
}

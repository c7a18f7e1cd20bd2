/** `npm run bench:snapshot`: records the server's responses on a corpus, and compares two recordings. */
import { Command, InvalidArgumentError } from "commander";
import { resolveArgument } from "./paths";
import { compare } from "./snapshot/compare";
import { record } from "./snapshot/record";

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Expected a positive integer.");
  return Number(text);
}

const program = new Command("npm run bench:snapshot --");
program
  .command("record")
  .argument("<checkout>", "a built checkout", resolveArgument)
  .argument("<corpus>", "a directory with one subdirectory for each repository", resolveArgument)
  .argument("<output>", "the directory for the recording", resolveArgument)
  .option("--every <n>", "record only every nth repository", parseCount, 1)
  .action((checkout: string, corpus: string, output: string, { every }: { every: number }) =>
    record(checkout, corpus, output, every),
  );
program
  .command("compare")
  .description("exits with 1 if behaviour differs; the second recording may cover fewer repositories")
  .argument("<before>", "a recording", resolveArgument)
  .argument("<after>", "a recording", resolveArgument)
  .option("--limit <count>", "the maximum number of groups to print in each class", parseCount, 30)
  .action((before: string, after: string, { limit }: { limit: number }) => {
    if (!compare(before, after, limit)) process.exitCode = 1;
  });
program.parseAsync().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 2;
});

/** The program's entry. Each shell is loaded on demand, so that neither pays for the other's start-up. */

/** What editors pass. Any other use of `lsp` goes through the command line's parser, which explains mistakes. */
const EDITOR_LAUNCH = /^lsp( --stdio)+( --clientProcessId[= ]\d+)?$/;

async function main(args: readonly string[]): Promise<void> {
  if (EDITOR_LAUNCH.test(args.join(" "))) return serve();
  const { runCommandLine } = await import("./cli/program.js");
  process.exitCode = await runCommandLine(args, serve);
}

async function serve(): Promise<void> {
  const { startServer } = await import("./lsp/server.js");
  startServer();
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  // Node's own code for a crash is 1, which would read as "findings".
  process.exitCode = 2;
});

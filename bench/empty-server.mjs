// Checks nothing, to show how much of a keystroke's time goes to Node and the protocol.
import { createConnection, Range } from "vscode-languageserver/node";

const connection = createConnection();
const FINDING = { range: Range.create(0, 0, 0, 1), message: "Unchecked." };
let diagnostics = [];
let pulls = false;

// The benchmark takes an unchanged count for a stale answer.
function changed({ textDocument: { uri, version } }) {
  diagnostics = diagnostics.length === 1 ? [FINDING, FINDING] : [FINDING];
  if (!pulls) void connection.sendDiagnostics({ uri, version, diagnostics });
}

connection.onInitialize(({ capabilities }) => {
  pulls = capabilities.textDocument?.diagnostic !== undefined;
  const diagnosticProvider = { interFileDependencies: false, workspaceDiagnostics: false };
  return { capabilities: pulls ? { diagnosticProvider } : {} };
});
connection.onDidOpenTextDocument(changed);
connection.onDidChangeTextDocument(changed);
connection.languages.diagnostics.on(() => ({ kind: "full", items: diagnostics }));
connection.listen();

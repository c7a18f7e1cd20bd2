/** The only importer of the LSP library: the bundler copies a CommonJS package's exports for each importing file. */
export * from "vscode-languageserver/node";

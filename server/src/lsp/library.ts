/** The bundler copies a CommonJS package's hundreds of exports for each file that imports it. So only this one does. */
export * from "vscode-languageserver/node";

import assert from "node:assert/strict";
import { toWorkspaceEdit } from "../../../server/src/lsp/convert";
import { DocumentSnapshot } from "../../../server/src/lsp/document-snapshot";
import { TextVersion } from "../../../server/src/lsp/text-version";
import { EMPTY_CONTEXT } from "../../../server/src/project/context";

const SCRIPT = { id: "file:///jobs/orders.py", text: "import sys\nname = 'old'\n" };
const DEFINITION = { id: "file:///infra/main.tf", text: 'locals {\n\n  name = "old"\n}\n' };

const snapshot = DocumentSnapshot.ofFile(TextVersion.create(SCRIPT.id, "python", 1, SCRIPT.text));
const definitions = new Map([[DEFINITION.id, DEFINITION]]);
const project = {
  contextOf: (uri: string) => (uri === SCRIPT.id ? { ...EMPTY_CONTEXT, definitions } : EMPTY_CONTEXT),
};

function editIn({ id, text }: typeof SCRIPT) {
  const start = text.indexOf("old");
  return { span: { document: id, start, end: start + 3 }, text: "new" };
}

function convertedAt(line: number, character: number) {
  return { range: { start: { line, character }, end: { line, character: character + 3 } }, newText: "new" };
}

describe("the workspace edit of a fix", () => {
  it("puts an edit of another file under that file's URI, with positions in that file's text", () => {
    assert.deepEqual(toWorkspaceEdit([editIn(DEFINITION)], snapshot, project), {
      changes: { [DEFINITION.id]: [convertedAt(2, 10)] },
    });
  });

  it("groups the edits of several files by URI", () => {
    assert.deepEqual(toWorkspaceEdit([editIn(DEFINITION), editIn(SCRIPT)], snapshot, project), {
      changes: { [SCRIPT.id]: [convertedAt(1, 8)], [DEFINITION.id]: [convertedAt(2, 10)] },
    });
  });

  it("rejects an edit of a file that the document does not depend on", () => {
    const edit = editIn({ ...DEFINITION, id: "file:///other.tf" });
    assert.throws(() => toWorkspaceEdit([edit], snapshot, project), /other\.tf, which .* does not depend on/);
  });
});

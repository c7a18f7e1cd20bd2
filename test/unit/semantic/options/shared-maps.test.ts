import { TABLE, write } from "../../support/calls";
import { CALL } from "../../support/fixtures/data-flow";
import { expectDiagnostics } from "../../support/service";

describe("nothing is reported for", () => {
  const scripts = {
    "a dict for a source and a sink": `options = {${TABLE}, "dynamodb.output.tableName": u}\n${CALL}${write("dynamodb", "options")}`,
    "a key that the script reads itself": `options = {"path": p, "mode": "overwrite"}\nif options["mode"]:\n    purge()\n${write("s3", "options")}`,
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectDiagnostics(text));
});

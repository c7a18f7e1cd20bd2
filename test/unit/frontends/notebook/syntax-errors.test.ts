import { joinCells } from "../../../../server/src/ide/notebook";
import { itLocates, PYTHON } from "../../support/fixtures/syntax-errors";

describe("syntax errors in a notebook", () => {
  itLocates(
    [
      "%glue_version 5.0\n▮a = (\n",
      "▮if a:\nb = 1\n",
      "if a:\n  !ls\nelse:\n  %pwd\n",
      "files = !ls -l\nhome = %env HOME\n",
      "pip install boto3\n",
      "  a = 1\n  b = 2\n",
      "%%sql\nselect * from (\n",
      "glue.write?\n",
    ],
    (code) =>
      joinCells(
        "file:///job.ipynb",
        [PYTHON, code, "a = 1"].map((text) => ({ languageId: "python", text })),
      ).document,
  );
});

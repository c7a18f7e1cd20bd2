import { scan } from "../../support/calls";
import { expectDiagnostics } from "../../support/service";

describe("a file with a syntax error is checked where it parses:", () => {
  const typo = scan('«"splits"»: 2');
  const files = {
    "an unclosed bracket above": `x = foo(1,\n${typo}`,
    "an unclosed string above": `x = "abc\n${typo}`,
    "an unclosed docstring above": `"""abc\n${typo}`,
    "a stray closing delimiter above": `x = 1)]\n${typo}`,
    "a broken header around": `def broken(:\n    ${typo}`,
    "a header with no colon": `if x\n    ${typo}`,
    "prose around": `Run this, then check it's done!\n${typo}and that is all`,
    "uneven indentation": `if x:\n        a = 1\n    ${typo}`,
    "a Python 2 print": `print "a", b\n${typo}`,
    "a missing comma in the call": typo.replace('"t",', '"t"'),
    "the call itself unclosed": `${typo.replace("})", "")}job.commit()\n`,
  };
  for (const [name, text] of Object.entries(files))
    it(name, () => expectDiagnostics(text, ["warning unknown-option"]));

  it("and nothing is missing from a dict that is still being typed", async () => {
    await expectDiagnostics('gc.create_dynamic_frame.from_options("dynamodb", {"dynamodb.inp');
    await expectDiagnostics('gc.create_dynamic_frame.from_options("dynamodb",');
    await expectDiagnostics(
      'o = {}\no["dynamodb.input.tableName"] = = 1\ngc.create_dynamic_frame.from_options("dynamodb", o)',
    );
  });
});

import { TABLE } from "../support/calls";
import { BAD, CALL, indented } from "../support/fixtures/data-flow";
import { expectDiagnostics } from "../support/service";

describe("nothing is reported for", () => {
  const scripts = {
    "a name that is reassigned": `options = ${BAD}\noptions = {${TABLE}}\n${CALL}options = ${BAD}\n`,
    "a shadowed name": `options = ${BAD}\ndef load(options):\n${indented(CALL)}[${CALL.trim()} for options in every]\n`,
    "a local of another function": `def a():\n    options = ${BAD}\ndef b():\n${indented(CALL)}`,
  };
  for (const [name, text] of Object.entries(scripts)) it(name, () => expectDiagnostics(text));
});

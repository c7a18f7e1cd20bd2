import { HEAD } from "../../support/fixtures/control-flow";
import { expectDiagnostics } from "../../support/service";

describe("a failure that the script expects", () => {
  for (const manager of ["contextlib.suppress(KeyError)", "pytest.raises(KeyError) as caught"]) {
    it(`passes under ${manager}`, () => expectDiagnostics(`${HEAD}with ${manager}:\n    args["other"]\n`));
  }
  it("passes in a call that is expected to raise", () =>
    expectDiagnostics(`${HEAD}with self.assertRaises(TypeError):\n    Join.apply(dyf)\n`));
  it("is reported under another context manager", () =>
    expectDiagnostics(`${HEAD}with open(p):\n    args[«"other"»]\n`, ["error unrequested-argument"]));
  it("is reported when the handler raises again", () =>
    expectDiagnostics(`${HEAD}try:\n    args[«"other"»]\nexcept Exception as e:\n    log(e)\n    raise\n`, [
      "error unrequested-argument",
    ]));
  it("passes when the handler may recover", () =>
    expectDiagnostics(
      `${HEAD}def f():\n  try:\n    return args["other"]\n  except KeyError:\n    if lax: return 1\n    raise\n`,
    ));
});

import { read } from "../../support/calls";
import { expectDiagnostics } from "../../support/service";

describe("values are tracked", () => {
  it("as far as the start of a string", async () => {
    const at = (url: string) => read("mysql", `{**login, "url": ${url}}`);
    await expectDiagnostics(at('«f"mysql://{host}/shop"»'), ["warning invalid-value"]);
    await expectDiagnostics(at('«"mysql://" + host»'), ["warning invalid-value"]);
    for (const url of [
      'f"jdbc:{vendor}://{host}"',
      'f"{base}/shop"',
      '"jd" + rest',
      '"%s/shop" % base',
      '"{}/shop".format(base)',
    ]) {
      await expectDiagnostics(at(url));
    }
  });
});

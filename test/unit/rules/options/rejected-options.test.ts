import { read, write } from "../../support/calls";
import { catalog, PATHS } from "../../support/fixtures/option-groups";
import { expectDiagnostics, expectFix, itChecks } from "../../support/service";

describe("rejected-options:", () => {
  describe("options that the library ignores or rejects:", () => {
    itChecks([
      ["LZO with no format", read("s3", `{${PATHS}, "compressionType": «"lzo"»}`), "error rejected-options"],
      [
        "a parameter as a key",
        read("custom.spark", '{"connectionName": c, «"format"»: "x"}'),
        "error rejected-options",
      ],
      ["a set", read("s3", '{"paths": «{"s3://b/"}»}', 'format="json"'), "error rejected-options"],
      ["a tuple", read("s3", '{"paths": ("s3://b/",)}', 'format="json"')],
      ["JSON for a dict", catalog(`«'{"boundedFiles": "5"}'»`), "error rejected-options"],
      ["None for a dict", read("dynamodb", "«None»"), "error rejected-options"],
      [
        "None for options that are dropped anyway",
        write("s3", '{"path": p}', 'format="parquet", format_options=None'),
      ],
    ]);
  });

  describe("a fix across option groups", () => {
    it("converts an option to an argument", () =>
      expectFix(
        read("s3", `{"format": "json", ${PATHS}}`),
        read("s3", `{${PATHS}}`, 'format="json"'),
        "safe",
      ));
    it("turns a set into a list", () =>
      expectFix('gc.getSource("s3", paths={a, b})', 'gc.getSource("s3", paths=[a, b])', "safe"));
  });

  describe("LZO input", () => {
    it("gets its format from getSource", () =>
      expectDiagnostics('gc.getSource("s3", format="csv", paths=p, compressionType="lzo").getFrame()'));
  });
});

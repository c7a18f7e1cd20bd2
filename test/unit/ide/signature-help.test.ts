import assert from "node:assert/strict";
import { HEAD as ARGUMENTS_HEAD } from "../support/fixtures/control-flow";
import { HEAD } from "../support/fixtures/glue-script";
import { scala } from "../support/scala";
import { documentOf, service, unmarked } from "../support/service";

describe("signature help", () => {
  it("shows the signature with the parameter at the cursor", async () => {
    const active = async (line: string) => {
      const help = await service.signatureHelp(
        documentOf(unmarked(HEAD + line)),
        (HEAD + line).indexOf("▮"),
        {},
      );
      return help && help.label.slice(...(help.parameters[help.activeParameter ?? -1]?.range ?? [0, 0]));
    };
    assert.equal(await active("Join.apply(a, b, ▮)"), "keys1");
    assert.equal(await active("Join.apply(a, ▮"), "frame2");
    assert.equal(await active("Join.apply(a, keys2=[▮])"), "keys2");
    assert.equal(await active("print(▮)"), undefined);
  });
});

describe("signature help in incomplete code", () => {
  it("marks the next parameter of a call that is open above another statement", async () => {
    const typed = `${ARGUMENTS_HEAD}joined = Join.apply(dyf, `;
    const help = await service.signatureHelp(documentOf(`${typed}\ncount = 1\n`), typed.length, {});
    assert.equal(help?.activeParameter, 1);
  });
});

describe("signature help shows the library's defaults", () => {
  const cases = [
    [documentOf, "gc.purge_s3_path(▮)", 'purge_s3_path(s3_path, options={}, transformation_ctx="")'],
    [
      documentOf,
      "gc.getSampleStreamingDynamicFrame(▮)",
      "getSampleStreamingDynamicFrame(frame, options={}, batch_function=None) -> DynamicFrame",
    ],
    [
      scala,
      "gc.getSinkWithFormat(▮)",
      'getSinkWithFormat(connectionType, options, transformationContext="", format=null, formatOptions=JsonOptions.empty) -> DataSink',
    ],
    [scala, "gc.extractJDBCConf(▮)", "extractJDBCConf(connectionName, [catalogId])"],
  ] as const;
  for (const [open, marked, label] of cases) {
    it(label, async () => {
      assert.equal(
        (await service.signatureHelp(open(unmarked(marked)), marked.indexOf("▮"), {}))?.label,
        label,
      );
    });
  }
});

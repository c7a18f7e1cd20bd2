import { HEAD } from "../../support/fixtures/call-shapes";
import { ARGS, expectCallFix, WITH_FRAME } from "../../support/fixtures/glue-script";
import { expectDiagnostics as expectScalaDiagnostics } from "../../support/scala";
import { expectDiagnostics, itChecks } from "../../support/service";

describe("unrequested-argument:", () => {
  describe("call shapes:", () => {
    const REPORTED: [marked: string, ...expected: string[]][] = [
      [
        'args = getResolvedOptions(argv, ["a"])\nprint(args.keys())\nif ready:\n    args[«"bucket"»]',
        "error unrequested-argument",
      ],
    ];

    for (const [marked, ...expected] of REPORTED)
      it(`reports ${marked}`, () => expectDiagnostics(HEAD + marked, expected));
  });

  describe("job arguments:", () => {
    itChecks(
      [
        [
          "requested and built-in ones",
          `${ARGS}print(args["source_table"], args["JOB_RUN_ID"], args["TempDir"])`,
        ],
        ["one in an f-string", `${ARGS}print(f"s3://{args[«'bucket'»]}/")`, "error unrequested-argument"],
        [
          "one read by a helper",
          `${ARGS}def get(name):\n    return args[name]\nget(«"--JOB_NAME"»)`,
          "error unrequested-argument",
        ],
        [
          "guarded reads",
          `${ARGS}args.get("a")\nb = args["b"] if "b" in args else 1\ntry:\n    args["c"]\nexcept KeyError:\n    pass`,
        ],
        [
          "a list that grows",
          'names = ["a"]\nif "--b" in sys.argv:\n    names.append("b")\nnames += ["c"]\nargs = getResolvedOptions(sys.argv, names)\nargs["b"], args["c"], args[«"d"»]',
          "error unrequested-argument",
        ],
        ["an unknown list", 'getResolvedOptions(sys.argv, ["a", *more])["b"]'],
        ["a result that is added to", `${ARGS}args["a"] = 1\nargs["a"]\nargs.update(load())\nargs["b"]`],
      ],
      WITH_FRAME,
    );
  });

  describe("a fix to a call", () => {
    it("fixes a lookup", () =>
      expectCallFix(`${ARGS}args['source-table']`, `${ARGS}args['source_table']`, "safe"));
    it("requests an argument", () =>
      expectCallFix(`${ARGS}args["day"]`, `${ARGS.replace('"]', '", "day"]')}args["day"]`, "unsafe"));
  });

  describe("nothing is reported in Scala for", () => {
    const ARGS =
      'val args = GlueArgParser.getResolvedOptions(a, Array("JOB_RUN_ID", "a-b")); JsonOptions("")\n';
    const silent: Record<string, string> = {
      "arguments that are guarded": `${ARGS}args("a-b"); args("a_b"); Try(args("x")); args.get("x"); args.getOrElse("x", "")\nif (args.contains("x")) args("x")`,
    };
    for (const [name, text] of Object.entries(silent)) it(name, () => expectScalaDiagnostics(text));
  });
});

/** Scala's `DynamicFrame`. The library has more members than its page, so only slips are reported. */
import { guide } from "../sources";
import { callsFrom, FORMAT, objectWith, optional, required, unlisted } from "./define";
import { borrowed, CALL_SITE, camelCase, CONTEXT, FORMAT_NAME, inPython } from "./scala-context";
import type { Parameter, Signature } from "./types";

const call = callsFrom(guide("glue-etl-scala-apis-glue-dynamicframe-class"));

const SELECT = inPython("DynamicFrame", "select_fields");
const TAIL = [
  CONTEXT,
  CALL_SITE,
  ...["stageThreshold", "totalThreshold"].map((name) => borrowed(SELECT, name, name)),
];
const FRAME = { returns: "DynamicFrame" } as const;

/** Each of `parameters` is its own, or is Python's name with Scala's after a colon where that differs. */
function step(
  python: string,
  parameters: readonly (string | Parameter)[],
  more: Partial<Signature> = FRAME,
): Signature {
  const signature = inPython("DynamicFrame", python);
  const own = parameters.map((parameter) => {
    if (typeof parameter !== "string") return parameter;
    const [name = "", renamed = camelCase(name)] = parameter.split(":");
    return borrowed(signature, name, renamed);
  });
  return call(camelCase(python), signature.description ?? "", [...own, ...TAIL], more);
}

/** The page omits this last parameter, which the Python library passes (dynamicframe.py). */
function withCatalogId(signature: Signature): Signature {
  return { ...signature, parameters: [...signature.parameters, { name: "catalogId" }] };
}

function same(name: string, more: Partial<Signature> = {}): Signature {
  return call(name, inPython("DynamicFrame", name).description ?? "", [], more);
}

const ERROR_TEXT = optional("errorMsg", "string", "Text for the records on which the function fails.", {
  default: '""',
});

export const DYNAMIC_FRAME = objectWith(
  [
    same("toDF", {
      returns: "DataFrame",
      parameters: [
        optional("specs", undefined, "A `ResolveSpec` for each field of mixed type.", {
          default: "Seq.empty",
        }),
      ],
    }),
    step("apply_mapping", [
      "mappings",
      {
        ...borrowed(inPython("DynamicFrame", "apply_mapping"), "case_sensitive", "caseSensitive"),
        default: "true",
      },
    ]),
    withCatalogId(
      step("resolveChoice", [
        { ...borrowed(inPython("DynamicFrame", "resolveChoice"), "specs", "specs"), default: "Seq.empty" },
        optional("choiceOption", undefined, "What to do with every such field: `Some(ChoiceOption(…))`.", {
          default: "None",
          wrongNames: ["choice"],
        }),
        optional("database", undefined, "For `match_catalog`: the database, in a `Some`.", {
          default: "None",
        }),
        optional("tableName", undefined, "For `match_catalog`: the table, in a `Some`.", { default: "None" }),
      ]),
    ),
    step("select_fields", ["paths"]),
    step("drop_fields", ["paths:fieldNames"]),
    call(
      "selectField",
      "Keeps only this field.",
      [required("fieldName", "string", "The field to keep."), ...TAIL],
      FRAME,
    ),
    call(
      "dropField",
      "Removes this field.",
      [required("path", "string", "The field to remove."), ...TAIL],
      FRAME,
    ),
    call("dropNulls", "Removes the fields that are null in every record.", TAIL, FRAME),
    step("rename_field", ["oldName", "newName"]),
    step("filter", ["f", ERROR_TEXT]),
    step("map", ["f", ERROR_TEXT]),
    step("join", ["paths1:keys1", "paths2:keys2", "frame2"]),
    step("split_fields", ["paths"], {}),
    step("relationalize", ["root_table_name", "staging_path", "options"], {}),
    step(
      "unbox",
      [
        "path",
        { ...FORMAT_NAME, required: true },
        optional("optionString", undefined, "The options of that format, as JSON.", {
          default: '"{}"',
          options: FORMAT,
        }),
      ],
      { ...FRAME, direction: "source", description: "Parses a string field in some format." },
    ),
    step("spigot", ["path", "options"]),
    step("unnest", []),
    step("repartition", ["num_partitions"]),
    same("simplify_ddb_json", { ...FRAME, name: "simplifyDDBJson" }),
    same("unnest_ddb_json", { ...FRAME, name: "unnestDDBJson", positionalOnly: true }),
    same("show", { parameters: [optional("numRows", "integer", "How many to print.", { default: "20" })] }),
    same("errorsAsDynamicFrame", FRAME),
    ...["count", "printSchema", "getNumPartitions", "assertErrorThreshold"].map((name) => same(name)),
    call("withName", "Gives the frame a name.", [required("name", "string", "The name.")], FRAME),
    call(
      "withTransformationContext",
      "Gives the frame a transformation context.",
      [required("ctx", "string", "The context.")],
      FRAME,
    ),
    ...unlisted(
      ..."schema name getName errorsCount stageErrorsCount glueContext transformationContext splitRows withFrameSchema".split(
        " ",
      ),
      ..."mergeDynamicFrame mergeDynamicFrames union coalesce mapPartitions cache persist unpersist rdd isEmpty".split(
        " ",
      ),
    ),
  ],
  { open: true },
);

export const NEW_FRAME = call(
  "DynamicFrame",
  "Makes a DynamicFrame of a Spark DataFrame.",
  [
    required("df", undefined, "The DataFrame to convert."),
    required("glueContext", undefined, "The job's context."),
  ],
  { ...FRAME, positionalOnly: true },
);

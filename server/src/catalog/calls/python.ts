import {
  call,
  SINK_OPTIONS,
  CONTEXT_GIVEAWAYS,
  CONTEXT_MEMBERS,
  FORMATTING,
  GET_SAMPLE_FRAME,
  GLUE_CONTEXT,
  SET_FORMAT,
  TYPE,
} from "./python-context";
import type { Library, Member, Signature } from "./types";

function byName<Named extends Member>(members: readonly Named[]): Map<string, Named> {
  return new Map(members.map((member) => [member.name, member]));
}

const FRAME_WRITE = call("write", [TYPE, SINK_OPTIONS, ...FORMATTING, { name: "accumulator_size" }], {
  direction: "sink",
  dropsFormatOptions: "forSpark",
});

const UNBOX = call(
  "unbox",
  [
    { name: "path", required: true },
    { name: "format", required: true, role: "format" },
  ],
  { direction: "source", otherKeywords: { of: "format" } },
);

const MEMBERS = new Map(
  [...CONTEXT_MEMBERS, ["DynamicFrame", [FRAME_WRITE, UNBOX]] as const].map(([type, members]) => [
    type,
    byName(members),
  ]),
);

const FROM_OPTIONS = (["DynamicFrameReader", "DynamicFrameWriter"] as const)
  .map((type) => MEMBERS.get(type)?.get("from_options"))
  .filter((member): member is Signature => member?.kind === "call");

const GIVEAWAYS = byName([...CONTEXT_GIVEAWAYS, GET_SAMPLE_FRAME]);

export const PYTHON_LIBRARY: Library = {
  members: MEMBERS,
  globals: byName([GLUE_CONTEXT]),
  giveaways: GIVEAWAYS,
  guesses: new Map([
    [FRAME_WRITE.name, [FRAME_WRITE]],
    [SET_FORMAT.name, [SET_FORMAT]],
    ["from_options", FROM_OPTIONS],
  ]),
  marker: new RegExp(
    `awsglue|glue\\.spark\\.|\\.(?:${[...GIVEAWAYS.keys()].join("|")})\\b|\\.(?:write|from_options)\\(\\s*${TYPE.name}\\b`,
  ),
};

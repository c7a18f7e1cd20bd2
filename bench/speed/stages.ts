/** The data for the stages of a generated job. No two stages share a statement, so duplicates cannot help a cache. */
import { offsetAfter, type Script } from "./script";

/** The code around the stages has about this length too, so a job has one Glue call for every five lines. */
const STAGE_LINES = 25;

const TEAMS = ["sales", "billing", "stock", "support", "web", "fleet", "payroll"];
const TABLES = ["orders", "customers", "invoices", "refunds", "shipments", "visits", "tickets", "prices"];
const COLUMNS = ["amount", "country", "status", "channel", "quantity", "currency", "owner", "region", "tier"];

export interface Stage {
  readonly index: number;
  readonly name: string;
  readonly team: string;
  readonly column: string;
  readonly partition: string;
  readonly outputFormat: string;
  readonly connectionType: string;
  /** Values are JSON. `{LAKE}` in one stands for the shared constant. */
  readonly options: readonly (readonly [key: string, value: string])[];
}

/** Jobs with different seeds share no stage. */
export function stagesFor(lines: number, seed = 0): Stage[] {
  const count = Math.round(lines / STAGE_LINES) - 1;
  // One stage in ten has a typo, counted from the end so that a check that stops early is noticed.
  return Array.from({ length: count }, (_, index) => stage(seed * count + index, (count - index) % 10 === 1));
}

function stage(index: number, hasTypo: boolean): Stage {
  const team = cycle(index, TEAMS);
  const name = `${team}_${cycle(index, TABLES)}_${index}`;
  const sources: Pick<Stage, "connectionType" | "options">[] = [
    {
      connectionType: "s3",
      options: [
        ["paths", `["{LAKE}/raw/${name}/"]`],
        ["recurse", "true"],
        [hasTypo ? "groupFile" : "groupFiles", '"inPartition"'],
      ],
    },
    {
      connectionType: "dynamodb",
      options: [
        ["dynamodb.input.tableName", `"${name}"`],
        ["dynamodb.throughput.read.percent", '"0.5"'],
        [hasTypo ? "dynamodb.spilts" : "dynamodb.splits", `"${8 + (index % 64)}"`],
      ],
    },
    {
      connectionType: "postgresql",
      options: [
        ["useConnectionProperties", '"true"'],
        ["connectionName", '"warehouse"'],
        [hasTypo ? "dbtabel" : "dbtable", `"public.${name}"`],
      ],
    },
    {
      connectionType: "mongodb",
      options: [
        ["connectionName", '"documents"'],
        ["database", '"shop"'],
        [hasTypo ? "colection" : "collection", `"${name}"`],
      ],
    },
  ];
  const [column, partition] = [cycle(index, COLUMNS), cycle(index + 4, COLUMNS)];
  const outputFormat = cycle(index, ["parquet", "json", "orc"]);
  return { index, name, team, column, partition, outputFormat, ...cycle(index, sources) };
}

/** Finds the typing sites, which every generated job has in the same form. */
export function toScript(fileName: string, text: string): Script {
  const middle = text.length / 2;
  const offsets = {
    "string, middle": offsetAfter(text, /"dynamodb.input.tableName": "\w/, middle),
    "name, middle": offsetAfter(text, /\bjoin(?=ed = )/, middle),
    "string, top": offsetAfter(text, /SCHEDULE = "night/),
    "name, top": offsetAfter(text, /SCHED(?=ULE = )/),
    "shared constant": offsetAfter(text, /LAKE = "s3:\/\/company/),
  };
  return { fileName, text, offsets };
}

export function indent(code: string, width: number): string {
  return code.replace(/^(?=.)/gm, " ".repeat(width));
}

export function cycle<T>(index: number, items: readonly T[]): T {
  const item = items[index % items.length];
  if (item === undefined) throw new Error("Expected at least one item.");
  return item;
}

/** Glue jobs of any length. No two stages share a statement, so a cache gains nothing that real code denies it. */

/** The frame around the stages has this size too, so a job has one Glue call for every five lines. */
const STAGE_LINES = 25;

const TEAMS = ["sales", "billing", "stock", "support", "web", "fleet", "payroll"];
const TABLES = ["orders", "customers", "invoices", "refunds", "shipments", "visits", "tickets", "prices"];
const COLUMNS = ["amount", "country", "status", "channel", "quantity", "currency", "owner", "region", "tier"];

export interface Job {
  readonly text: string;
  /** Offsets just after the name of a dict with a mistake in it, where a call receives that dict. */
  readonly nameEnds: readonly number[];
  /** The offset just inside the quote of an option's key, halfway down. */
  readonly keyStart: number;
}

/** `lines` is a multiple of 25. Jobs with different seeds share only their frame. */
export function generateJob(lines: number, seed = 0): Job {
  const count = lines / STAGE_LINES - 1;
  const stages = Array.from({ length: count }, (_, index) => stage(seed * count + index, index % 10 === 3));
  const text = HEAD + stages.map(({ code }) => code).join("") + TAIL;
  const nameEnds = stages
    .filter(({ mistaken }) => mistaken)
    .map(({ dict }) => text.indexOf(`=${dict},`) + `=${dict}`.length);
  const opening = '_SOURCE = {\n    "';
  return { text, nameEnds, keyStart: text.indexOf(opening, text.length / 2) + opening.length };
}

/** The same job as the body of one function. */
export function inOneFunction({ text, nameEnds, keyStart }: Job): Job {
  const indent = (code: string): string => `def main():\n${code}`.replaceAll("\n", "\n    ");
  const moved = (offset: number): number => indent(text.slice(0, offset)).length;
  return { text: `${indent(text)}\nmain()\n`, nameEnds: nameEnds.map(moved), keyStart: moved(keyStart) };
}

/** Python with nothing of Glue in it. */
export function generatePlainPython(functions: number): string {
  const define = (index: number): string => `def scale_${index}(value):\n    return value * ${index}\n`;
  return Array.from({ length: functions }, (_, index) => define(index)).join("\n\n");
}

/** The unused import gives Ruff something to report. */
const HEAD = `"""Loads the day's tables into the lake, one stage for each."""

import logging
import os
import sys

from awsglue.context import GlueContext
from awsglue.job import Job
from awsglue.transforms import ApplyMapping, DropFields, Join, ResolveChoice
from awsglue.utils import getResolvedOptions
from pyspark.context import SparkContext

logger = logging.getLogger(__name__)

args = getResolvedOptions(sys.argv, ["JOB_NAME", "lake", "run_date", "skip"])
glueContext = GlueContext(SparkContext.getOrCreate())
job = Job(glueContext)
job.init(args["JOB_NAME"], args)

LAKE = args["lake"].rstrip("/")
SKIPPED = set(args["skip"].split(","))

`;

const TAIL = `logger.info("Loaded %s", args["run_date"])

job.commit()
`;

interface Source {
  readonly type: string;
  readonly entries: readonly [string, string];
  readonly last: readonly [key: string, slip: string, value: string];
  readonly format?: string;
}

function sourceOf(name: string, index: number): Source {
  return pick<Source>(index, [
    {
      type: "s3",
      entries: [`"paths": [f"{LAKE}/raw/${name}/"]`, '"recurse": True'],
      last: ["groupFiles", "groupFile", '"inPartition"'],
      format: ', format="csv", format_options={"withHeader": True}',
    },
    {
      type: "dynamodb",
      entries: [`"dynamodb.input.tableName": "${name}"`, '"dynamodb.throughput.read.percent": "0.5"'],
      last: ["dynamodb.splits", "dynamodb.spilts", `"${8 + (index % 64)}"`],
    },
    {
      type: "postgresql",
      entries: ['"useConnectionProperties": "true"', '"connectionName": "warehouse"'],
      last: ["dbtable", "dbtabel", `"public.${name}"`],
    },
    {
      type: "mongodb",
      entries: ['"connectionName": "documents"', '"database": "shop"'],
      last: ["collection", "colection", `"${name}"`],
    },
  ]);
}

function stage(index: number, mistaken: boolean): { code: string; dict: string; mistaken: boolean } {
  const team = pick(index, TEAMS);
  const name = `${team}_${pick(index, TABLES)}_${index}`;
  const dict = `${name.toUpperCase()}_SOURCE`;
  const [column, other] = [pick(index, COLUMNS), pick(index + 4, COLUMNS)];
  const { type, entries, last, format = "" } = sourceOf(name, index);
  const [key, slip, value] = last;
  const context = (step: string): string => `transformation_ctx="${step}_${name}"`;
  const [detail, transform] = pick(index, [
    [`[("id", "long", "${name}_id", "long")]`, "ApplyMapping.apply(frame=joined, mappings="],
    [`[("${name}_${column}", "cast:double")]`, "ResolveChoice.apply(frame=joined, specs="],
    [`["${name}_${other}", "updated_by"]`, "DropFields.apply(frame=joined, paths="],
  ]);
  const code = `${dict} = {
    ${entries[0]},
    ${entries[1]},
    "${mistaken ? slip : key}": ${value},
}


def load_${name}(run_date):
    """Joins ${name} with the ${column} table of ${team}."""
    raw = glueContext.create_dynamic_frame.from_options(
        connection_type="${type}", connection_options=${dict}${format},
        ${context("read")},
    )
    lookup = glueContext.create_dynamic_frame.from_catalog(database="${team}", table_name="${column}", ${context("lookup")})
    joined = Join.apply(raw, lookup, "${column}_id", "id", ${context("join")})
    fields = ${detail}
    logger.info("Joined ${name} for %s", run_date)
    return ${transform}fields, ${context("shape")})


if "${name}" not in SKIPPED:
    ${name} = load_${name}(args["run_date"])
    ${name}_target = {"path": f"{LAKE}/clean/${name}/", "partitionKeys": ["${other}"]}
    glueContext.write_dynamic_frame.from_options(${name}, "s3", ${name}_target, format="${pick(index, ["parquet", "json", "orc"])}", ${context("write")})

`;
  return { code, dict, mistaken };
}

export function pick<T>(index: number, items: readonly T[]): T {
  const item = items[index % items.length];
  if (item === undefined) throw new Error("There is nothing to pick from.");
  return item;
}

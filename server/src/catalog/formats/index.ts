/** The registry of formats. */
import type { Format } from "../types";
import { GLUE_PARQUET, ORC, PARQUET } from "./columnar";
import { CSV } from "./csv";
import { JSON_FORMAT } from "./json";
import { AVRO, GROK_LOG, HYPER, ION } from "./others";
import { XML } from "./xml";

/** Ordered by popularity. Completion preserves this order. */
export const FORMATS: readonly Format[] = [
  PARQUET,
  CSV,
  JSON_FORMAT,
  AVRO,
  ORC,
  XML,
  GROK_LOG,
  ION,
  HYPER,
  GLUE_PARQUET,
];

const BY_NAME = new Map(FORMATS.map((format) => [format.name.toLowerCase(), format]));

/** The lookup is case-insensitive. */
export function findFormat(name: string): Format | undefined {
  return BY_NAME.get(name.toLowerCase());
}

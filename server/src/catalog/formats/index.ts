import type { Format } from "../types";
import { GLUE_PARQUET, ORC, PARQUET } from "./columnar";
import { CSV } from "./csv";
import { JSON_FORMAT } from "./json";
import { AVRO, GROK_LOG, HYPER, ION } from "./others";
import { XML } from "./xml";

/** The most used come first, and completion keeps this order. */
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

/** Ignores letter case. */
export function findFormat(name: string): Format | undefined {
  return BY_NAME.get(name.toLowerCase());
}

/** The option groups that belong to a call instead of a connection type. */

export { FOR_EACH_BATCH, SCALA_FOR_EACH_BATCH, STREAM_SAMPLE } from "./streaming";
export { CATALOG_DATA_FRAME_WRITE, CATALOG_READ, CATALOG_STREAM_READ, CATALOG_WRITE } from "./catalog-tables";
export { FRAME_PARTITIONS, SAMPLE, SPIGOT } from "./frames";
export { JDBC_CONF } from "./jdbc-conf";
export { PURGE_S3_PATH, PURGE_TABLE, TRANSITION } from "./lifecycle";
export { STORAGE_CLASSES } from "./storage-classes";

/** Glue's worker types, and the figures behind the DynamoDB capacity formulas. */

import { connectorPage, guide } from "./sources";
import type { VersionRange } from "./types";

/** How many tasks one executor runs at once. */
export interface TaskSlots {
  readonly count: number;
  /** Absent when the count holds wherever the worker type is available. */
  readonly versions?: VersionRange;
  /** Set if AWS does not state the count: a sentence that explains the estimate. */
  readonly estimate?: string;
}

export interface WorkerType {
  readonly name: string;
  /** The unit in which a job of this type is sized. */
  readonly countedIn: "workers" | "dpu";
  readonly vCpus?: number;
  readonly memoryOptimized?: boolean;
  readonly streamingOnly?: boolean;
  readonly versions?: VersionRange;
  /** Exactly one entry applies in each version that supports the worker type. */
  readonly slots: readonly TaskSlots[];
  readonly source: string;
}

const PAGE = guide("worker-types");

/** The page that gives the formulas, and the slot counts that are not estimates. */
export const CAPACITY_PAGE = connectorPage("dynamodb");

/** The read and write capacity that the DynamoDB connector assumes for an on-demand table. */
export const ON_DEMAND_CAPACITY = 40_000;

const UP_TO_2: VersionRange = { until: "2.0" };
const FROM_3: VersionRange = { since: "3.0" };
const FROM_4: VersionRange = { since: "4.0" };

function worker(name: string, vCpus: number, details: Partial<WorkerType>): WorkerType {
  const estimate = `AWS gives no slot count for ${name}. This assumes one slot for each vCPU, as on G.1X to G.8X.`;
  return { name, countedIn: "workers", vCpus, slots: [{ count: vCpus, estimate }], source: PAGE, ...details };
}

/** Ordered by popularity. Pick lists preserve this order. */
export const WORKER_TYPES: readonly WorkerType[] = [
  worker("G.1X", 4, {
    slots: [
      { count: 4, versions: FROM_3 },
      { count: 8, versions: UP_TO_2 },
    ],
  }),
  worker("G.2X", 8, {
    slots: [
      { count: 8, versions: FROM_3 },
      { count: 16, versions: UP_TO_2 },
    ],
  }),
  worker("G.4X", 16, { versions: FROM_3, slots: [{ count: 16 }] }),
  worker("G.8X", 32, { versions: FROM_3, slots: [{ count: 32 }] }),
  worker("G.12X", 48, { versions: FROM_4 }),
  worker("G.16X", 64, { versions: FROM_4 }),
  worker("R.1X", 4, { versions: FROM_4, memoryOptimized: true }),
  worker("R.2X", 8, { versions: FROM_4, memoryOptimized: true }),
  worker("R.4X", 16, { versions: FROM_4, memoryOptimized: true }),
  worker("R.8X", 32, { versions: FROM_4, memoryOptimized: true }),
  worker("G.025X", 2, { versions: FROM_3, streamingOnly: true }),
  {
    name: "Standard",
    countedIn: "dpu",
    slots: [
      {
        count: 4,
        versions: FROM_3,
        estimate: "AWS gives no slot count for Standard after Glue 2.0. This assumes that it is still 4.",
      },
      { count: 4, versions: UP_TO_2 },
    ],
    source: CAPACITY_PAGE,
  },
];

/** The lookup is case-insensitive. */
export function findWorkerType(name: string): WorkerType | undefined {
  const lowered = name.toLowerCase();
  return WORKER_TYPES.find((type) => type.name.toLowerCase() === lowered);
}

/** Notes what the present step reads and writes of the state that was there before it. */

/** Tells whether the state is still as it was read. */
export type Read = () => boolean;

export interface Write {
  apply(): void;
  revert(): void;
}

export class Ledger {
  /** State carries the number of the step that made it. Numbers are never used again. */
  step = 0;
  reads: Read[] = [];
  writes: Write[] = [];

  open(): void {
    this.step++;
    this.reads = [];
    this.writes = [];
  }
}

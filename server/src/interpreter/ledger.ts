/** Notes what the present step reads and writes of the state that was there before it. */

/** A place in the state. */
export interface Slot<Content = unknown> {
  content: Content;
}

/** Slots and their contents in two lists side by side, since every edit goes through all of them. */
export class Contents {
  private readonly slots: Slot[] = [];
  private readonly contents: unknown[] = [];

  get size(): number {
    return this.slots.length;
  }

  add(slot: Slot, content: unknown): void {
    this.slots.push(slot);
    this.contents.push(content);
  }

  areInPlace(): boolean {
    const { slots, contents } = this;
    for (let index = 0; index < slots.length; index++)
      if (slots[index]?.content !== contents[index]) return false;
    return true;
  }

  /** What the slots held goes into `displaced`. */
  putInPlace(displaced: Contents): void {
    const { slots, contents } = this;
    for (let index = 0, slot = slots[0]; slot !== undefined; slot = slots[++index]) {
      displaced.add(slot, slot.content);
      slot.content = contents[index];
    }
  }

  /** Empties the lists, from the last to the first. */
  putBack(): void {
    for (let slot = this.slots.pop(); slot !== undefined; slot = this.slots.pop())
      slot.content = this.contents.pop();
  }
}

export interface Page {
  readonly reads: Contents;
  /** What else must hold for the step to run the same way. */
  readonly conditions: (() => boolean)[];
  readonly written: Slot[];
}

export class Ledger {
  /** State carries the number of the step that made it. Numbers are never used again. */
  step = 0;
  page = blankPage();
  /** How many slots have been added to tables of earlier steps. They stay when the name in the script has gone. */
  addedSlots = 0;
  private readonly displaced = new Contents();

  /** Starts the next step, and gives the page of the last. */
  turnPage(): Page {
    const { page } = this;
    this.step++;
    this.page = blankPage();
    return page;
  }

  /** For the first write to a slot in a step. */
  noteWrite(slot: Slot, before: unknown): void {
    this.page.written.push(slot);
    this.displaced.add(slot, before);
  }

  replay(writes: Contents): void {
    writes.putInPlace(this.displaced);
  }

  /** Takes back what each step did to older state, which leaves the values of each as they were at its end. */
  rewind(): void {
    this.displaced.putBack();
  }
}

function blankPage(): Page {
  return { reads: new Contents(), conditions: [], written: [] };
}

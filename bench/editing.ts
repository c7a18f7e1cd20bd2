/** What a person waits for in the editor. Servers take turns, so that a busy moment costs them all alike. */
import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import { Client, type Mode, withClient } from "./client";
import { median, memoryOf, timed } from "./figures";
import { pick } from "./jobs";
import type { Server } from "./servers";
import type { JobFile } from "./workspace";

const STARTS = 9;
const WARM_UP_KEYSTROKES = 10;
const KEYSTROKES = 40;
/** Lets what a server does after its answer end before the next one is timed. */
const PAUSE_MS = 50;
const MEMORY_SAMPLES = 100;

/** A median for each server, in their order. */
export async function measureStart(servers: readonly Server[], job: JobFile, mode: Mode): Promise<number[]> {
  const runs = servers.map((server) => ({ server, times: new Array<number>() }));
  for (let round = 0; round <= STARTS; round++) {
    for (const { server, times } of runs) {
      const start = performance.now();
      await withClient(server, job.file, mode, async (client) => {
        const found = await client.diagnostics();
        // The first round fills the file cache.
        if (round > 0) times.push(performance.now() - start);
        assert.ok(found.length > 0, `${server.name} found nothing, so it may not have checked the file.`);
      });
    }
  }
  return runs.map(({ times }) => median(times));
}

export interface Typing {
  readonly keystroke: number;
  readonly peakMemory: number;
}

export async function measureTyping(servers: readonly Server[], job: JobFile, mode: Mode): Promise<Typing[]> {
  const runs = servers.map((server) => {
    const client = new Client(server, job.file, mode);
    return { client, typist: new Typist(client, job), times: new Array<number>(), peak: 0 };
  });
  try {
    for (const { client, typist } of runs) {
      await client.open();
      await typist.begin();
    }
    for (let step = 0; step < WARM_UP_KEYSTROKES + KEYSTROKES; step++) {
      for (const run of runs) {
        await pause(PAUSE_MS);
        const time = await run.typist.press(String.fromCharCode(97 + (step % 26)));
        if (step >= WARM_UP_KEYSTROKES) run.times.push(time);
        run.peak = Math.max(run.peak, memoryOf(run.client.pid).peak);
      }
    }
    return runs.map(({ times, peak }) => ({ keystroke: median(times), peakMemory: peak }));
  } finally {
    await Promise.all(runs.map(({ client }) => client.stop()));
  }
}

/** From typing the first letter of a key to the list, so the server has never seen the text before. */
export function measureCompletion(server: Server, job: JobFile, mode: Mode): Promise<number> {
  return withClient(server, job.file, mode, async (client) => {
    await client.diagnostics();
    const times: number[] = [];
    const lineStart = job.keyStart - '    "'.length;
    const emptyKey = '    ""\n';
    for (let step = 0; step < WARM_UP_KEYSTROKES + KEYSTROKES; step++) {
      await client.replace(lineStart, 0, emptyKey);
      await client.diagnostics();
      await pause(PAUSE_MS);
      const [time, items] = await timed(async () => {
        await client.replace(job.keyStart, 0, pick(step, ["c", "d", "s"]));
        return client.complete(job.keyStart + 1);
      });
      assert.ok(items.length > 0, `${server.name} offered no keys.`);
      times.push(time);
      await client.replace(lineStart, emptyKey.length + 1, "");
    }
    return median(times.slice(WARM_UP_KEYSTROKES));
  });
}

export interface Drift {
  readonly early: number;
  readonly late: number;
  readonly peak: number;
}

/** Compares the second fifth of the edits, when the heap has found its size, with the last. */
export function measureDrift(server: Server, job: JobFile, mode: Mode, edits: number): Promise<Drift> {
  return withClient(server, job.file, mode, async (client) => {
    const typist = new Typist(client, job);
    await typist.begin();
    const sizes: number[] = [];
    for (let step = 1; step <= edits; step++) {
      // A new name each time, so that a cache which never forgets would show.
      await typist.press(`_${step}`);
      if (sizes.length < Math.floor((step * MEMORY_SAMPLES) / edits)) sizes.push(memoryOf(client.pid).now);
    }
    const fifth = Math.ceil(sizes.length / 5);
    return {
      early: median(sizes.slice(fifth, 2 * fifth)),
      late: median(sizes.slice(-fifth)),
      peak: Math.max(memoryOf(client.pid).peak, ...sizes),
    };
  });
}

/**
 * Types after the name of a dict, then takes that back, at one call after another. Each edit matters to every
 * server: the peers see an undefined name, and Glue Lens loses sight of the dict's mistake.
 */
class Typist {
  private place = 0;
  private typed = "";
  private seen = 0;

  constructor(
    private readonly client: Client,
    private readonly job: JobFile,
  ) {}

  async begin(): Promise<void> {
    this.seen = (await this.client.diagnostics()).length;
  }

  /** Resolves to the time from the edit to its diagnostics. Every second call deletes, and ignores `text`. */
  async press(text: string): Promise<number> {
    const { client, typed } = this;
    const offset = pick(this.place, this.job.nameEnds);
    this.typed = typed === "" ? text : "";
    if (typed !== "") this.place++;
    const [time, found] = await timed(async () => {
      await client.replace(offset, typed.length, this.typed);
      return client.diagnostics();
    });
    assert.notEqual(found.length, this.seen, `${client.server.name} gave stale diagnostics.`);
    this.seen = found.length;
    return time;
  }
}

/** The `splits` and `write-capacity` commands. */
import { type Command, Option } from "commander";
import {
  calculateSplits,
  calculateWriteCapacity,
  type CalculatorInput,
  type Field,
  GLUE_VERSION_CHOICES,
  type JobCapacity,
  SPLITS,
  type Validated,
  WORKER_TYPE_CHOICES,
  WRITE_PERCENT,
} from "../ide/calculators";
import type { Terminal } from "./terminal";

/** Values are not parsed here, so that the CLI and the editor give the same validation messages. */
interface CalculatorOptions extends CalculatorInput {
  readonly format: "pretty" | "json";
}

const FLAGS: Readonly<Record<Field, string>> = {
  workerType: "--worker-type",
  workers: "--workers",
  dpu: "--dpu",
  glueVersion: "--glue-version",
  partitions: "--partitions",
  wcu: "--wcu",
  onDemand: "--on-demand",
  percent: "--percent",
};

export function addCalculators(program: Command, terminal: Terminal): void {
  jobCommand(program, "splits")
    .description(`calculate ${SPLITS.key} for a job that reads DynamoDB`)
    .addOption(formatOption())
    .action((options: CalculatorOptions) =>
      report(calculateSplits(options), options, terminal, ({ splits }) => `"${SPLITS.key}": "${splits}"`),
    );

  jobCommand(program, "write-capacity")
    .description("calculate the WCU that each task of a DynamoDB write gets")
    .option(`${FLAGS.partitions} <count>`, "the partitions of the frame that is written")
    .option(`${FLAGS.wcu} <units>`, "the write capacity of a provisioned table")
    .option(FLAGS.onDemand, `the table is on-demand; instead of ${FLAGS.wcu}`)
    .option(
      `${FLAGS.percent} <share>`,
      `${WRITE_PERCENT.key}, from ${WRITE_PERCENT.min} to ${WRITE_PERCENT.max} (default: ${WRITE_PERCENT.default})`,
    )
    .addOption(formatOption())
    .action((options: CalculatorOptions) =>
      report(
        calculateWriteCapacity(options),
        options,
        terminal,
        ({ parallelTasks, wcuPerTask }) => `Parallel tasks: ${parallelTasks}\nWCU per task: ${wcuPerTask}`,
      ),
    );
}

function jobCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .option(`${FLAGS.workerType} <type>`, WORKER_TYPE_CHOICES.map((type) => type.name).join(", "))
    .option(`${FLAGS.workers} <count>`, "the number of workers; with auto scaling, the maximum")
    .option(`${FLAGS.dpu} <count>`, `the number of DPUs; instead of ${FLAGS.workers} for Standard`)
    .option(
      `${FLAGS.glueVersion} <version>`,
      `${GLUE_VERSION_CHOICES.join(", ")} or auto (default: that of a new job)`,
    );
}

/** Every command's default format is `pretty`. */
export function formatOption(formats: readonly string[] = ["pretty", "json"]): Option {
  return new Option("--format <format>", "the output format").choices(formats).default("pretty");
}

async function report<Result extends JobCapacity>(
  outcome: Validated<Result>,
  { format }: CalculatorOptions,
  terminal: Terminal,
  answer: (result: Result) => string,
): Promise<void> {
  if (!outcome.ok) {
    terminal.error(`${FLAGS[outcome.field]}: ${outcome.message}`);
    return;
  }
  const { result } = outcome;
  if (format === "json") return terminal.print(`${JSON.stringify(result, undefined, 2)}\n`);
  const paragraphs = [
    [`${result.workerType} on Glue ${result.glueVersion}`, ...result.working.map((line) => `  ${line}`)],
    [terminal.colors.bold(answer(result))],
    result.notes,
  ];
  const text = paragraphs.filter((lines) => lines.length > 0).map((lines) => `${lines.join("\n")}\n`);
  return terminal.print(text.join("\n"));
}

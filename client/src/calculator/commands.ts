/** The two DynamoDB calculators. Given an object of answers, each returns its result without asking. */
import * as vscode from "vscode";
import type { Answers, Calculation, Field, Place, Splits, WriteCapacity } from "../../../server/src/protocol";
import { activeGlueEditor, applyEdit, describeLine, placeOf } from "../documents";
import type { Server } from "../server";
import { wrap, type Row } from "./prompts";
import { splitsQuestions, writeCapacityQuestions } from "./questions";
import { resultOf, runWizard, type Action, type Calculator, type Target } from "./wizard";

/** The code lens's command, which names the source. */
export const SPLITS_AT = "glueLens.calculateSplitsAt";

export function registerCalculators(context: vscode.ExtensionContext, server: Server): vscode.Disposable[] {
  async function run<Result extends Calculation>(
    calculator: Calculator<Result>,
    given: unknown,
    place = placeOfCursor(),
  ): Promise<Result | undefined> {
    const served = await server.request("glueLens/calculatorForm", { place });
    // With no script to ask about, the setting is all that is known.
    const setting = vscode.workspace.getConfiguration("glueLens").get<string>("glueVersion");
    const form = place === undefined && setting ? { ...served, known: { glueVersion: setting } } : served;
    if (!isAnswers(given)) return runWizard(calculator, form, server, context.workspaceState);

    const result = resultOf(await calculator.calculate({ glueVersion: form.known.glueVersion, ...given }));
    const sentences = [calculator.headline(result, form), ...result.working].map((line) => `${line}.`);
    void vscode.window.showInformationMessage([...sentences, ...result.notes].join(" "));
    return result;
  }

  return [
    vscode.commands.registerCommand("glueLens.calculateSplits", (given: unknown) =>
      run(splits(server), given),
    ),
    vscode.commands.registerCommand(SPLITS_AT, (place: Place) => run(splits(server), undefined, place)),
    vscode.commands.registerCommand("glueLens.calculateWriteCapacity", (given: unknown) =>
      run(writeCapacity(server), given),
    ),
  ];
}

function placeOfCursor(): Place | undefined {
  const editor = activeGlueEditor();
  return editor && placeOf(editor);
}

const FIELDS: readonly Field[] = [
  "workerType",
  "workers",
  "dpu",
  "glueVersion",
  "partitions",
  "wcu",
  "onDemand",
  "percent",
];

/** A menu passes an object of its own. */
function isAnswers(given: unknown): given is Answers {
  return typeof given === "object" && given !== null && FIELDS.some((field) => field in given);
}

function splits(server: Server): Calculator<Splits> {
  return {
    title: "DynamoDB Splits",
    questions: splitsQuestions,
    calculate: (input) => server.request("glueLens/splits", { input }),
    headline: (result, { splitsKey }) => `${splitsKey} = ${result.splits}${estimate(result)}`,
    actions: ({ splits: count }, { splitsKey }, targets) => [
      ...targets.flatMap((target) => targetRows(server, target, splitsKey, count)),
      copy(count),
    ],
  };
}

function targetRows(server: Server, target: Target, key: string, count: number): Row<Action>[] {
  const { table, obstacle, tracked } = target;
  const { place } = tracked;
  if (place === undefined) return [];
  const line = describeLine({ uri: place.uri, range: { start: place.position, end: place.position } });
  if (obstacle !== undefined)
    return wrap(`It cannot be set in the source on ${line}. ${obstacle}`, "$(warning)").map((label) => ({
      label,
    }));
  return [
    {
      label: `$(edit) Set ${key} to ${count}`,
      // A quick pick would read `$(name)` as an icon.
      description: [`in the source on ${line}`, table?.replaceAll("$(", "\\$(")].filter(Boolean).join(" · "),
      value: () => writeSplits(server, tracked.place, count),
    },
  ];
}

async function writeSplits(server: Server, place: Place | undefined, count: number): Promise<void> {
  const edit = place && (await server.request("glueLens/setSplits", { ...place, splits: count }));
  if (edit && (await applyEdit(edit))) return;
  void vscode.window.showWarningMessage(
    `The source has changed, so Glue Lens did not edit it. The value is ${count}.`,
  );
}

function writeCapacity(server: Server): Calculator<WriteCapacity> {
  return {
    title: "DynamoDB Write Capacity",
    questions: writeCapacityQuestions,
    calculate: (input) => server.request("glueLens/writeCapacity", { input }),
    headline: (result) =>
      `${result.parallelTasks} parallel task${result.parallelTasks === 1 ? "" : "s"}, ` +
      `${result.wcuPerTask} WCU per task${estimate(result)}`,
    actions: ({ parallelTasks, wcuPerTask }) => [
      copy(wcuPerTask, "WCU per task"),
      copy(parallelTasks, "parallel tasks"),
    ],
  };
}

function estimate({ estimated }: Calculation): string {
  return estimated ? " (estimate)" : "";
}

function copy(figure: number, description?: string): Row<Action> {
  return {
    label: `$(copy) Copy ${figure}`,
    description,
    value: () => vscode.env.clipboard.writeText(String(figure)),
  };
}

/** Leads the user through a calculator's questions to its result. */
import * as vscode from "vscode";
import type {
  Answers,
  Calculation,
  CalculatorForm,
  Outcome,
  SplitsTarget,
} from "../../../server/src/protocol";
import type { Server } from "../server";
import { BACK, Prompts, wrap, type Row } from "./prompts";
import type { Question } from "./questions";
import { TrackedPlace } from "./tracked-place";

export type Action = () => PromiseLike<unknown>;

export interface Target extends SplitsTarget {
  readonly tracked: TrackedPlace;
}

export interface Calculator<Result extends Calculation> {
  readonly title: string;
  /** Later questions depend on earlier answers. */
  questions(form: CalculatorForm, answers: Answers): Question[];
  calculate(input: Answers): Promise<Outcome<Result>>;
  headline(result: Result, form: CalculatorForm): string;
  actions(result: Result, form: CalculatorForm, targets: readonly Target[]): Row<Action>[];
}

const LAST_ANSWERS = "calculator.lastAnswers";

export function resultOf<Result>(outcome: Outcome<Result>): Result {
  if (!outcome.ok) throw new Error(outcome.message);
  return outcome.result;
}

/** Nothing if the user leaves before the result. */
export async function runWizard<Result extends Calculation>(
  calculator: Calculator<Result>,
  form: CalculatorForm,
  server: Server,
  memory: vscode.Memento,
): Promise<Result | undefined> {
  const prompts = new Prompts();
  const targets = form.targets.map((target): Target => ({
    ...target,
    tracked: new TrackedPlace({ uri: target.uri, position: target.range.start }),
  }));
  let proposed: Answers = { ...form.fallbacks, ...memory.get<Answers>(LAST_ANSWERS), ...form.known };
  // The answers before each step so far, which is what going back returns to.
  const trail: Answers[] = [{}];
  try {
    for (let answers = trail.at(-1); answers !== undefined; answers = trail.at(-1)) {
      const questions = calculator.questions(form, answers);
      const step = trail.length;
      const question = questions[step - 1];
      if (question !== undefined) {
        const frame = { title: calculator.title, step, totalSteps: questions.length, canGoBack: step > 1 };
        const reply = await question.ask({ server, prompts, form, proposed, answers, frame });
        if (reply === undefined) break;
        if (reply === BACK) trail.pop();
        else {
          trail.push({ ...answers, [question.field]: reply });
          proposed = { ...proposed, [question.field]: reply };
        }
        continue;
      }
      const result = resultOf(await calculator.calculate(answers));
      await memory.update(LAST_ANSWERS, { ...memory.get<Answers>(LAST_ANSWERS), ...answers });
      const action = await prompts.pick(
        { title: calculator.headline(result, form), canGoBack: true },
        {
          placeholder: `${result.workerType} on Glue ${result.glueVersion}`,
          rows: [...calculator.actions(result, form, targets), ...explanation(result)],
        },
      );
      if (action === BACK) trail.pop();
      else {
        prompts.dispose();
        await action?.();
        return result;
      }
    }
    return undefined;
  } finally {
    prompts.dispose();
    for (const { tracked } of targets) tracked.dispose();
  }
}

function explanation({ working, notes }: Calculation): Row<Action>[] {
  const section = (label: string, lines: readonly string[]): Row<Action>[] =>
    lines.length === 0
      ? []
      : [{ label, kind: vscode.QuickPickItemKind.Separator }, ...lines.map((line) => ({ label: line }))];
  return [
    ...section(
      "working",
      working.map((line) => `$(blank) ${line}`),
    ),
    ...section(
      "",
      notes.flatMap((note) => wrap(note, "$(info)")),
    ),
  ];
}

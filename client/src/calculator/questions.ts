/** What the calculators ask. The choices and every check come from the server. */
import type { Answers, CalculatorForm, Field, WorkerTypeChoice } from "../../../server/src/protocol";
import type { Server } from "../server";
import type { Frame, Prompts, Reply, Row, Validate } from "./prompts";

export interface Interview {
  readonly server: Server;
  readonly prompts: Prompts;
  readonly form: CalculatorForm;
  /** What to propose. It may hold fields that the answers so far rule out. */
  readonly proposed: Answers;
  readonly answers: Answers;
  readonly frame: Frame;
}

export interface Question {
  readonly field: Field;
  ask(interview: Interview): Promise<Reply<unknown>>;
}

export function splitsQuestions(form: CalculatorForm, answers: Answers): Question[] {
  const size = typeOf(form, answers)?.countedInDpus
    ? typed("dpu", "The job's number of DPUs.")
    : typed("workers", "The job's number of workers. With auto scaling, the maximum.");
  return [WORKER_TYPE, size, GLUE_VERSION];
}

export function writeCapacityQuestions(form: CalculatorForm, answers: Answers): Question[] {
  return [
    ...splitsQuestions(form, answers),
    typed("partitions", "The number of partitions of the frame that is written."),
    CAPACITY_MODE,
    ...(answers.onDemand === true ? [] : [typed("wcu", "The table's write capacity units (WCU).")]),
    typed("percent", `The share of that capacity for this job: ${form.percentKey}.`),
  ];
}

const WORKER_TYPE = picked("workerType", "The job's worker type", ({ form }) =>
  form.workerTypes.map(({ name, description }) => ({ value: name, label: name, description })),
);

const GLUE_VERSION = picked("glueVersion", "The job's Glue version", ({ form, answers }) =>
  (typeOf(form, answers)?.glueVersions ?? []).map((version) => ({
    value: version,
    label: `Glue ${version}`,
    description: version === form.known.glueVersion ? "in force for this script" : undefined,
  })),
);

const CAPACITY_MODE = picked("onDemand", "The table's capacity mode", () => [
  { value: false, label: "Provisioned" },
  { value: true, label: "On-demand" },
]);

function typeOf({ workerTypes }: CalculatorForm, { workerType }: Answers): WorkerTypeChoice | undefined {
  return workerTypes.find(({ name }) => name === workerType);
}

function validator({ server, answers }: Interview, field: Field): Validate {
  return (text) => server.request("glueLens/validateField", { field, input: { ...answers, [field]: text } });
}

function picked(
  field: Field,
  placeholder: string,
  rowsFor: (interview: Interview) => Row<unknown>[],
): Question {
  return {
    field,
    ask(interview) {
      const rows = rowsFor(interview);
      const active = rows.find(({ value }) => value === interview.proposed[field]);
      const explain = field === "onDemand" ? undefined : validator(interview, field);
      return interview.prompts.pick(interview.frame, { placeholder, rows, active, explain });
    },
  };
}

function typed(field: Field, prompt: string): Question {
  return {
    field,
    ask(interview) {
      const proposed = interview.proposed[field];
      const value = typeof proposed === "string" || typeof proposed === "number" ? String(proposed) : "";
      return interview.prompts.text(interview.frame, prompt, value, validator(interview, field));
    },
  };
}

/** Quick inputs that can go back, and that say what is wrong while it is typed. */
import * as vscode from "vscode";

export const BACK = Symbol("back");

/** `undefined` when the user leaves. */
export type Reply<Value> = Value | typeof BACK | undefined;

export interface Frame {
  readonly title: string;
  readonly step?: number;
  readonly totalSteps?: number;
  readonly canGoBack: boolean;
}

/** Says what is wrong with the text. */
export type Validate = (text: string) => Promise<string | null>;

/** A row with no value only informs. */
export interface Row<Value> extends vscode.QuickPickItem {
  readonly value?: Value;
}

export interface Picking<Value> {
  readonly placeholder: string;
  readonly rows: readonly Row<Value>[];
  readonly active?: Row<Value>;
  /** Asked about text that matches no row. */
  readonly explain?: Validate;
}

/** Keeps one input on show until the next takes its place, so that the focus never drops to the editor. */
export class Prompts implements vscode.Disposable {
  private current: vscode.QuickInput | undefined;

  pick<Value>(frame: Frame, { placeholder, rows, active, explain }: Picking<Value>): Promise<Reply<Value>> {
    const picker = vscode.window.createQuickPick<Row<Value>>();
    picker.placeholder = placeholder;
    picker.items = rows;
    if (active !== undefined) picker.activeItems = [active];
    // The picker's own filter does not ignore dots, so it would hide `G.1X` for `g1x`.
    const offer = async (text: string): Promise<void> => {
      const matches = rows.filter(({ label, description = "" }) =>
        squash(explain ? label : label + description).includes(squash(text)),
      );
      if (text === "") picker.items = rows;
      else if (matches.length > 0) picker.items = matches.map((row) => ({ ...row, alwaysShow: true }));
      else {
        picker.items = messageRows(NO_MATCH);
        const message = await explain?.(text);
        if (message && picker.value === text) picker.items = messageRows(message);
      }
    };
    picker.onDidChangeValue((text) => void offer(text));
    return this.show(picker, frame, (reply) => {
      picker.onDidTriggerButton(() => reply(BACK));
      picker.onDidAccept(() => {
        const value = picker.selectedItems[0]?.value;
        if (value !== undefined) reply(value);
      });
    });
  }

  text(frame: Frame, prompt: string, value: string, validate: Validate): Promise<Reply<string>> {
    const box = vscode.window.createInputBox();
    box.prompt = prompt;
    box.value = value;
    const isValid = async (text: string): Promise<boolean> => {
      const message = await validate(text);
      if (box.value !== text) return false;
      box.validationMessage = message ?? undefined;
      return message === null;
    };
    box.onDidChangeValue((text) => void isValid(text));
    return this.show(box, frame, (reply) => {
      box.onDidTriggerButton(() => reply(BACK));
      box.onDidAccept(async () => {
        if (await isValid(box.value)) reply(box.value.trim());
      });
    });
  }

  dispose(): void {
    this.current?.dispose();
  }

  private show<Value>(
    input: vscode.QuickInput & { buttons: readonly vscode.QuickInputButton[] },
    { title, step, totalSteps, canGoBack }: Frame,
    listen: (reply: (value: Reply<Value>) => void) => void,
  ): Promise<Reply<Value>> {
    Object.assign(input, { title, step, totalSteps, ignoreFocusOut: true });
    input.buttons = canGoBack ? [vscode.QuickInputButtons.Back] : [];
    return new Promise((resolve) => {
      listen(resolve);
      input.onDidHide(() => resolve(undefined));
      const earlier = this.current;
      this.current = input;
      input.show();
      earlier?.dispose();
    });
  }
}

const NO_MATCH = "Nothing matches. Clear the text to see all choices.";

function messageRows(message: string): Row<never>[] {
  return wrap(message, "$(error)").map((label) => ({ label, alwaysShow: true }));
}

function squash(text: string): string {
  return text.toLowerCase().replace(/[\s.]/g, "");
}

/** A row is cut off, not wrapped, so a sentence takes several. */
export function wrap(text: string, icon: string): string[] {
  const lines = text.match(/\S.{0,71}(?=\s|$)|\S+/g) ?? [];
  return lines.map((line, index) => `${index === 0 ? icon : "$(blank)"} ${line}`);
}

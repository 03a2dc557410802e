import { notice, problem } from "../../src/model/diagnostic.js";
import { counted } from "../../src/model/text.js";
import { Editor } from "../editor/editor.js";
import { freeSampleName, withSample } from "../state/samples.js";
import type { Store } from "../state/store.js";
import type { Result } from "../worker/client.js";
import type { PayloadProblem, Trial } from "../worker/messages.js";
import { button, byId, element, refill, setOptions } from "./dom.js";
import { rowList, type Row } from "./rows.js";
import { connectSwitches } from "./switches.js";
import { act, changeWithUndo } from "./toast.js";

/** As `verify` labels them. */
const LABELS: Readonly<Record<PayloadProblem["kind"], string>> = {
  error: "Mismatch",
  leftOut: "Left out",
  unknownKey: "Dropped",
  lostDigits: "Rounded",
  firstValue: "New",
};

/** "Try a payload": the payload, and what the generated parser makes of it. */
export class TrialView {
  private readonly store: Store;
  private readonly picker = byId("trial-type", HTMLSelectElement);
  private readonly value = new Editor(byId("value-editor"), {
    label: "Parsed value",
    isNarrow: true,
  });
  private readonly payload = new Editor(byId("payload-editor"), {
    label: "Payload",
    isNarrow: true,
    placeholder: "Paste JSON to run the parser on it",
    onEdit: ({ text }) => this.store.update({ payload: text }),
  });

  constructor(store: Store) {
    this.store = store;
    store.watch(({ payload }) => this.payload.show({ name: "payload.json", text: payload }));
    this.picker.onchange = () => store.update({ type: this.picker.value });
    connectSwitches(store);
  }

  show(result: Result): void {
    const { generation, trial } = result;
    if (generation.outputs.length > 0)
      setOptions(this.picker, generation.types, this.store.project.type ?? "");
    this.picker.hidden = this.picker.length < 2;

    const { problems = [], value, unlisted = 0 } = trial ?? {};
    this.payload.mark(
      problems.map(({ kind, message, line, column }) =>
        (kind === "error" ? problem : notice)(message, { file: "", line, column }),
      ),
    );
    const verdict = byId("verdict");
    verdict.textContent = trial ? verdictOf(trial) : whyNoTrial(result);
    verdict.className = !trial ? "muted" : value === undefined ? "refused" : "accepted";
    byId("value-editor").hidden = value === undefined;
    this.value.show({ name: "value.ts", text: value ?? "" });
    refill(byId("trial-problems"), [
      problems.length > 0 &&
        rowList(
          problems.map((each) => this.rowOf(each)),
          this.store,
        ),
      unlisted > 0 && element("p", "more muted", `And ${unlisted} more.`),
      trial?.sampledAs !== undefined && element("p", "more", this.learnButton(trial.sampledAs)),
    ]);
  }

  private rowOf(found: PayloadProblem): Row {
    const { kind, path, message, offer } = found;
    return {
      label: LABELS[kind],
      tone: kind === "error" ? "error" : "warning",
      subject: path,
      goTo: () => this.payload.goTo(found),
      detail: message,
      action: offer && { verb: "Accept with", offer },
    };
  }

  private learnButton(type: string): HTMLElement {
    const add = (): void => {
      const project = { ...this.store.project, example: undefined };
      const file = { name: freeSampleName(project), text: project.payload };
      changeWithUndo(this.store, withSample(project, type, file), `Added ${file.name}.`);
    };
    return button("", () => void act(add), "Add this payload to the samples");
  }
}

function verdictOf({ type, value, problems, unlisted }: Trial): string {
  const count = problems.length + unlisted;
  if (value === undefined) return `Refused as ${type}: ${counted(count, "problem")}`;
  return count === 0 ? `Read as ${type}` : `Read as ${type}, with ${counted(count, "remark")}`;
}

function whyNoTrial({ generation: { outputs, types } }: Result): string {
  if (outputs.length === 0) return "There is no parser without an input that is free of errors.";
  return types.length === 0
    ? "This module has no parser."
    : "The parsed value, or every problem, shows here.";
}

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { json } from "@codemirror/lang-json";
import { yaml } from "@codemirror/lang-yaml";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Annotation, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder, type ViewUpdate } from "@codemirror/view";
import type { Diagnostic, Place } from "../../src/model/diagnostic.js";
import type { TextFile } from "../state/project.js";
import { changeBetween, rangeAt } from "./positions.js";
import { theme } from "./theme.js";

export interface EditorOptions {
  readonly label: string;
  readonly placeholder?: string;
  /** For a narrow pane: long lines wrap, and have no numbers. */
  readonly isNarrow?: boolean;
  /** Without this, the text is read-only. `isNew` says that a paste has replaced all of it. */
  readonly onEdit?: (file: TextFile, isNew: boolean) => void;
}

/** Marks a change that the user did not type. */
const BY_PAGE = Annotation.define<true>();

/** A CodeMirror editor that shows one file at a time. Tab leaves it, as it does any field. */
export class Editor {
  private readonly view: EditorView;
  private readonly options: EditorOptions;
  private file: TextFile | undefined;

  constructor(parent: HTMLElement, options: EditorOptions) {
    this.options = options;
    // In a shadow root, CodeMirror needs no <style> element, which the page's policy forbids.
    const root = parent.attachShadow({ mode: "open" });
    this.view = new EditorView({ parent: root, root });
  }

  show(file: TextFile): void {
    const shown = this.file;
    this.file = file;
    if (shown?.name !== file.name) {
      this.view.setState(EditorState.create({ doc: file.text, extensions: this.extensions(file) }));
      this.view.scrollDOM.scrollTo(0, 0);
    } else if (shown.text !== file.text) {
      const changes = changeBetween(
        this.view.state.doc.toString(),
        file.text.replace(/\r\n?/g, "\n"),
      );
      this.view.dispatch({ changes, annotations: BY_PAGE.of(true) });
      this.scrollWithin(changes.from + changes.insert.length, changes.from === 0);
    }
  }

  /** Underlines those that have a line. */
  mark(diagnostics: readonly Diagnostic[]): void {
    const marks = diagnostics
      .filter(({ line }) => line !== undefined)
      .map((each) => ({
        ...rangeAt(this.view.state.doc, each),
        severity: each.severity === "error" ? ("error" as const) : ("warning" as const),
        message: each.message,
      }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  goTo(place: Partial<Place>): void {
    const { from } = rangeAt(this.view.state.doc, place);
    this.view.focus();
    this.view.dom.scrollIntoView({ block: "nearest" });
    this.view.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
  }

  /** Shows where a button has changed the text. CodeMirror's own way would scroll the page too. */
  private scrollWithin(position: number, isFromStart: boolean): void {
    if (!this.options.onEdit) return;
    const { scrollDOM, state } = this.view;
    const { bottom } = this.view.lineBlockAt(Math.min(position, state.doc.length));
    scrollDOM.scrollTop = isFromStart ? 0 : bottom - scrollDOM.clientHeight / 2;
  }

  private extensions({ name }: TextFile): Extension {
    const { label, onEdit, isNarrow, placeholder: hint } = this.options;
    return [
      theme,
      languageOf(name),
      isNarrow ? EditorView.lineWrapping : lineNumbers(),
      bracketMatching(),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      onEdit ? [history(), indentOnInput()] : EditorState.readOnly.of(true),
      hint === undefined ? [] : placeholder(hint),
      // Without the second, a tap on read-only text would open a phone's keyboard.
      EditorView.contentAttributes.of({
        "aria-label": label,
        ...(!onEdit && { inputmode: "none" }),
      }),
      // The page opens dropped files, so the editor must not insert them.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      EditorView.updateListener.of((update) => this.report(name, update)),
    ];
  }

  private report(name: string, { docChanged, transactions, state, startState }: ViewUpdate): void {
    if (!docChanged || transactions.some((each) => each.annotation(BY_PAGE))) return;
    const { from, to } = startState.selection.main;
    const isPaste = transactions.some((each) => each.isUserEvent("input.paste"));
    this.file = { name, text: state.doc.toString() };
    this.options.onEdit?.(this.file, isPaste && to - from === startState.doc.length);
  }
}

function languageOf(name: string): Extension {
  if (/\.[jt]s$/.test(name)) return javascript({ typescript: true });
  return /\.ya?ml$/i.test(name) ? yaml() : json();
}

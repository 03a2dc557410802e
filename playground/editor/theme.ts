// The colours are variables of `styles/tokens.css`, so one theme serves light and dark.

import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const highlights = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null], color: "var(--code-keyword)" },
  { tag: [tags.string, tags.regexp], color: "var(--code-string)" },
  { tag: tags.number, color: "var(--code-number)" },
  { tag: [tags.typeName, tags.className], color: "var(--code-type)" },
  { tag: tags.propertyName, color: "var(--code-key)" },
  { tag: [tags.comment, tags.punctuation], color: "var(--muted)" },
]);

const underline = (colour: string): Record<string, string> => ({
  backgroundImage: "none",
  textDecoration: `underline wavy var(${colour})`,
  textDecorationSkipInk: "none",
  textUnderlineOffset: "3px",
});

const layout = EditorView.theme({
  "&": { height: "100%", color: "var(--text)", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { padding: "10px 0 var(--end-space, 10px)", caretColor: "var(--text)" },
  ".cm-lineWrapping .cm-line": { padding: "0 4px 0 14px" },
  ".cm-gutters": { background: "var(--surface)", color: "var(--faint)", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "40px", padding: "0 8px" },
  ".cm-placeholder": { color: "var(--muted)" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--accent-soft)" },
  // In a large file, the partner of a bracket is often just not parsed yet.
  "&.cm-focused .cm-nonmatchingBracket": { background: "none" },
  ".cm-lintRange-error": { ...underline("--error"), backgroundColor: "var(--error-soft)" },
  ".cm-lintRange-warning": underline("--warning"),
  ".cm-lintPoint:after": { borderBottomColor: "var(--error)" },
  ".cm-tooltip": {
    background: "var(--surface)",
    border: "1px solid var(--border-strong)",
    maxWidth: "min(480px, 90vw)",
    fontFamily: "var(--sans)",
  },
  ".cm-panels": { background: "var(--subtle)", color: "var(--text)", borderColor: "var(--border)" },
  ".cm-textfield, .cm-button": {
    background: "var(--surface)",
    border: "1px solid var(--border-strong)",
    borderRadius: "4px",
    fontSize: "12px",
  },
  ".cm-panel.cm-search [name=close]": { color: "var(--text)" },
});

export const theme: Extension = [layout, syntaxHighlighting(highlights)];

// Changes one setting in a sidecar's text, and leaves its comments and layout as they are.
//
//   rules:                              rules:
//     Order.id: { name: key }     ->      Order.id: { name: key }
//                                         Order.note: { nullable: true } # is sometimes null

import type * as Yaml from "yaml";
import type { Parsers } from "../json/source.js";
import { refuse } from "../model/diagnostic.js";
import { isJsonObject, jsonText, valueAtPath, type Json } from "../model/json.js";
import { flowText } from "../model/selector.js";

export interface SidecarEdit {
  readonly path: readonly string[];
  /** Replaces what is there, or with `appends` goes to the end of the list that is there. */
  readonly value: Json;
  readonly appends?: boolean;
  /** Left out of a JSON sidecar, which has no comments. */
  readonly comment?: string | undefined;
}

export function editSidecar(
  file: string,
  text: string,
  edits: readonly SidecarEdit[],
  parsers: Parsers,
): string {
  const [, mark = "", body = ""] = /^(\ufeff?)([^]*)$/.exec(text) ?? [];
  const edit = /\.json$/i.test(file) ? editJson : editYaml;
  const edited = edits.reduce(
    (before, each) => {
      const after = edit(before, each, parsers);
      return (
        after ??
        refuse(
          `${each.path.join(" > ")} cannot be changed here without changing something else, as where a YAML alias is used. Set it to ${flowText(each.value)} yourself.`,
          { file },
        )
      );
    },
    body.replaceAll("\r\n", "\n"),
  );
  return mark + (body.includes("\r\n") ? edited.replaceAll("\n", "\r\n") : edited);
}

function newValue(sidecar: Json, { path, value, appends }: SidecarEdit): Json {
  return appends ? [...[valueAtPath(sidecar, path) ?? []].flat(), value] : value;
}

function editJson(text: string, edit: SidecarEdit, parsers: Parsers): string {
  const { parse, modify, applyEdits } = parsers.jsonc();
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = {
    insertSpaces: !indent.includes("\t"),
    tabSize: indent.length,
    eol: "\n",
  };
  const value = newValue(parse(text) as Json, edit);
  return applyEdits(text, modify(text, [...edit.path], value, { formattingOptions }));
}

/** Undefined unless the result reads as the same sidecar but for this one setting. */
function editYaml(text: string, edit: SidecarEdit, parsers: Parsers): string | undefined {
  const yaml = parsers.yaml();
  const document = yaml.parseDocument(text);
  const before = JSON.parse(jsonText(document.toJS())) as Json;
  const value = newValue(before, edit);
  const edited = new YamlText(text, parsers, edit).set(document.contents, edit.path, value);
  const result = yaml.parseDocument(edited ?? "");
  const isRight =
    result.errors.length === 0 &&
    jsonText(result.toJS()) === jsonText(withValue(before, edit.path, value));
  return isRight ? edited : undefined;
}

function withValue(holder: Json | undefined, [key, ...rest]: readonly string[], value: Json): Json {
  if (key === undefined) return value;
  const object = isJsonObject(holder) ? holder : {};
  return { ...object, [key]: withValue(valueAtPath(object, [key]), rest, value) };
}

/** Splices text at the places of parsed nodes. Printing the document anew would change its layout. */
class YamlText {
  private readonly text: string;
  private readonly parsers: Parsers;
  private readonly edit: SidecarEdit;

  constructor(text: string, parsers: Parsers, edit: SidecarEdit) {
    this.text = text.endsWith("\n") ? text : `${text}\n`;
    this.parsers = parsers;
    this.edit = edit;
  }

  set(node: Yaml.ParsedNode | null, path: readonly string[], value: Json): string | undefined {
    const { isMap, isScalar } = this.parsers.yaml();
    const [key, ...rest] = path;
    if (!node) return undefined;
    if (key === undefined) return this.replace(node, value);
    if (!isMap(node)) return undefined;
    const pair = node.items.find((each) => isScalar(each.key) && String(each.key.value) === key);
    if (!pair) return this.addPair(node, path, value);
    if (!isScalar(pair.value) || pair.value.value !== null || rest.length === 0)
      return this.set(pair.value, rest, value);
    if (pair.value.source !== "") return this.replace(pair.value, withValue({}, rest, value));
    const margin = `${this.marginAt(pair.key.range[0])}  `;
    return this.insertLines(pair.key.range[1], this.blockLines(rest, value, margin));
  }

  private replace(node: Yaml.ParsedNode, value: Json): string {
    const [start, end] = node.range;
    if (!this.parsers.yaml().isSeq(node) || node.flow)
      return this.splice(start, end, flowText(value));
    const margin = this.marginAt(start);
    if (this.edit.appends)
      return this.insertLines(this.endOf(node), `${margin}- ${flowText(this.edit.value)}\n`);
    const items = [value].flat().map((item) => `- ${flowText(item)}`);
    return this.splice(start, this.endOf(node), items.join(`\n${margin}`));
  }

  private addPair(map: Yaml.YAMLMap.Parsed, path: readonly string[], value: Json): string {
    const [start, end] = map.range;
    if (!map.flow)
      return this.insertLines(this.endOf(map), this.blockLines(path, value, this.marginAt(start)));
    const pair = flowText(withValue({}, path, value)).slice(2, -2);
    const last = map.items.at(-1);
    if (!last) return this.splice(start, end, `{ ${pair} }`);
    const at = (last.value ?? last.key).range[1];
    return this.splice(at, at, `, ${pair}`);
  }

  /** A rule stands on one line, as in the manual, and what holds it on lines above. */
  private blockLines([key = "", ...rest]: readonly string[], value: Json, margin: string): string {
    const name = this.parsers.yaml().stringify(key, { lineWidth: 0 }).trim();
    if (rest.length > 1) return `${margin}${name}:\n${this.blockLines(rest, value, `${margin}  `)}`;
    const remark = this.edit.comment === undefined ? "" : ` # ${this.edit.comment}`;
    return `${margin}${name}: ${flowText(withValue({}, rest, value))}${remark}\n`;
  }

  /** Replaces text within a line, and adds the comment to the end of that line. */
  private splice(start: number, end: number, replacement: string): string {
    const lineEnd = this.text.indexOf("\n", end);
    const tail = this.text.slice(end, lineEnd);
    const { comment } = this.edit;
    const remark =
      comment === undefined || tail.includes(comment)
        ? ""
        : `${/\s#/.test(tail) ? ";" : " #"} ${comment}`;
    return this.text.slice(0, start) + replacement + tail + remark + this.text.slice(lineEnd);
  }

  private insertLines(after: number, lines: string): string {
    const at = this.text.indexOf("\n", after - 1) + 1;
    return this.text.slice(0, at) + lines + this.text.slice(at);
  }

  /** The end of a block collection's last value, before any comments that follow it. */
  private endOf(node: Yaml.ParsedNode): number {
    const { isMap, isSeq } = this.parsers.yaml();
    if (isSeq(node) && !node.flow) return this.endOf(node.items.at(-1) ?? node);
    const last = isMap(node) && !node.flow ? node.items.at(-1) : undefined;
    return last ? this.endOf(last.value ?? last.key) : node.range[1];
  }

  private marginAt(offset: number): string {
    return " ".repeat(offset - this.text.lastIndexOf("\n", offset - 1) - 1);
  }
}

// Gives the operations of an API document their types.
//
//   post: { operationId: createPet, requestBody: ..., responses: { 201: ..., 422: ... } }
//   -> CreatePetRequest, CreatePetResponse and CreatePetError
//
// `list.ts` finds the operations, `choose.ts` those that the sidecar asks for, and `bodies.ts` their
// JSON bodies, which `types.ts` groups. `define.ts` adds those to the model.

import { distinct } from "../../model/collections.js";
import { attempt, type Diagnostic, type Place } from "../../model/diagnostic.js";
import { listed } from "../../model/text.js";
import type { Config } from "../../sidecar/read.js";
import type { SchemaGraph } from "../graph.js";
import type { Messages } from "../messages.js";
import { keysOf, nodeAt, placeOf, type SchemaNode } from "../node.js";
import type { Registry } from "../registry.js";
import type { Schema } from "../schema.js";
import { bodiesOf, type Bodies } from "./bodies.js";
import { chooseOperations } from "./choose.js";
import { listOperations, nameOfId, routeOf, type Operation } from "./list.js";
import type { Part } from "./parts.js";
import { typesOf, type Member, type OperationType } from "./types.js";

export interface ChosenOperations {
  readonly types: readonly OperationType[];
  readonly schemas: ReadonlyMap<Member, Schema>;
  /** The names of those of `types` that are only read so that other names can be settled. */
  readonly unchosen: ReadonlySet<string>;
  /** The types of all operations by name, chosen or not, so that other names can avoid them. */
  readonly reserved: ReadonlyMap<string, OperationType>;
}

interface Reading {
  readonly operation: Operation;
  readonly stem: string;
  readonly types: readonly OperationType[];
  readonly others: Bodies["others"];
  readonly problems: readonly Diagnostic[];
}

/** Reads every operation as far as its schemas. A fault is kept with its operation. */
export function readAll(
  root: SchemaNode,
  registry: Registry,
): { readings: Reading[]; problems: readonly Diagnostic[] } {
  const { document, names, problems } = listOperations(root, registry);
  const readings = [...names].map(([operation, stem]) =>
    readOne(operation, stem, document, registry),
  );
  return { readings, problems };
}

function readOne(operation: Operation, stem: string, document: Part, registry: Registry): Reading {
  const problems: Diagnostic[] = [];
  const bodies = attempt(problems, () => bodiesOf(operation, document));
  const types = attempt(problems, () => typesOf(operation, stem, bodies?.json ?? [], registry));
  return { operation, stem, types: types ?? [], others: bodies?.others ?? [], problems };
}

/** Reads the schemas of the operations that `entries` choose. */
export function readOperations(
  root: SchemaNode,
  entries: readonly string[],
  {
    config,
    registry,
    graph,
    messages,
  }: { config: Config; registry: Registry; graph: SchemaGraph; messages: Messages },
): ChosenOperations {
  const { readings, problems } = readAll(root, registry);
  const locate = (index: number): Place | undefined =>
    config.locate("openapi", "operations", index);
  const all = readings.map(({ operation }) => operation);
  const operations = new Set(chooseOperations(all, entries, locate, messages));
  const chosen = readings.filter(({ operation }) => operations.has(operation));

  const needsAll = chosen.length === readings.length;
  for (const each of problems) {
    const message = `The operations here cannot be chosen. ${each.message}`;
    messages.list.push(needsAll ? each : { ...each, severity: "notice", message });
  }
  for (const reading of chosen) {
    messages.list.push(...reading.problems);
    noteTakenId(reading, messages);
  }
  noteOtherBodies(
    chosen.flatMap(({ others }) => others),
    messages,
  );

  const types = chosen.flatMap((reading) => reading.types);
  for (const { name, operation } of types) {
    if (!Object.hasOwn(config.settings.types ?? {}, name)) continue;
    const message = `${name} is also a type of ${routeOf(operation)}. Give this one another name.`;
    messages.error(message, config.locate("types", name));
  }
  const members = types.flatMap((type) => type.members);
  return {
    types,
    unchosen: new Set(),
    schemas: new Map(members.map((member) => [member, graph.inline(member.schema)])),
    reserved: new Map(readings.flatMap(({ types }) => types.map((type) => [type.name, type]))),
  };
}

/**
 * Adds the operations that were not chosen. Types are merged and named as if all were, so that
 * choosing one more renames nothing. Their faults are not the user's concern.
 */
export function withUnchosen(
  chosen: ChosenOperations,
  graph: SchemaGraph,
  messages: Messages,
): ChosenOperations {
  const [wanted, schemas] = [new Set(chosen.types), new Map(chosen.schemas)];
  const others = [...chosen.reserved.values()].filter((type) => !wanted.has(type));
  for (const member of others.flatMap(({ members }) => members))
    messages.muted(() => schemas.set(member, graph.inline(member.schema)));
  const types = distinct([...chosen.reserved.values(), ...wanted]).filter(({ members }) =>
    members.every((member) => schemas.has(member)),
  );
  return { ...chosen, types, schemas, unchosen: new Set(others.map(({ name }) => name)) };
}

function noteTakenId({ operation, stem }: Reading, messages: Messages): void {
  const wanted = nameOfId(operation);
  if (wanted === undefined || wanted === stem) return;
  const message = `An earlier operation has the name ${wanted}, so the types of ${routeOf(operation)} start with ${stem}. Give it an operationId of its own, or rename them with "typeName".`;
  messages.noticeOnce(message, operation.part.node, ["operationId"], "taken id");
}

function noteOtherBodies(others: Bodies["others"], messages: Messages): void {
  const [first] = others;
  if (!first) return;
  const types = listed(distinct(others.map(({ mediaType }) => mediaType)), "and", 4);
  const subject =
    others.length === 1 ? "This body is" : `This body and ${others.length - 1} more are`;
  const message = `${subject} not JSON (${types}), so there is no type for ${others.length === 1 ? "it" : "them"}. To map such a schema all the same, name it under "types".`;
  messages.notice(message, placeOf(first.node));
}

/** For a sidecar without `operations`: points to the first body that gets no type. */
export function noteInlineBodies(root: SchemaNode, registry: Registry, messages: Messages): void {
  const isInline = ({ referred, schema }: Member): boolean => !referred && describesFields(schema);
  const { document, names } = listOperations(root, registry);
  for (const [operation, stem] of names) {
    const { types } = readOne(operation, stem, document, registry);
    const inline = types.flatMap((type) => type.members).find(isInline);
    if (!inline) continue;
    const message = `Only components get types, so inline bodies, such as this one of ${routeOf(operation)}, get none. Choose operations with openapi: { file, operations: all }, or with --operation.`;
    messages.notice(message, placeOf(inline.schema));
    return;
  }
}

function describesFields(schema: SchemaNode | undefined): boolean {
  return (
    schema !== undefined &&
    (keysOf(schema).some((key) => /^(properties|(all|any|one)Of)$/.test(key)) ||
      describesFields(nodeAt(schema, ["items"])))
  );
}

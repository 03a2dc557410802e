// From the properties that code reads to the fields that the model must keep.

import type { Analysis } from "../../generate/generate.js";
import { wireFieldsOf } from "../../model/fields.js";
import { alternativesOf } from "../../model/kinds.js";
import { definitionOf, objectOf, unwrapNullable, type Model } from "../../model/model.js";
import type { Field, ObjectShape, Shape } from "../../model/shape.js";
import { edgesOf, objectsIn, referencesIn } from "../../model/traverse.js";
import { objectsOf } from "../../model/variants.js";
import type { Usage } from "../../project/trim/usage.js";
import { findEssentialFields } from "../../rules/leniency/essential-fields.js";
import { fieldsThatTellApart } from "./unions.js";

export class KeptFields {
  /** The fields that a `pick` must list. */
  readonly listed = new Set<Field>();
  /** The definitions that the code can still reach. The others need no rule. */
  readonly reached = new Set<string>();
  /** The definitions whose names the code spells. */
  readonly named: readonly string[];
  private readonly model: Model;
  private readonly essential: ReadonlySet<Field>;
  private readonly whole = new Set<Shape>();

  constructor({ model, names }: Analysis, usage: Usage) {
    this.model = model;
    this.essential = findEssentialFields(model);
    const aliased = (model.tagAliases ?? []).filter(({ name }) => usage.named.has(name));
    const isNamed = (id: string): boolean =>
      usage.named.has(names.get(id) ?? "") || aliased.some(({ variant }) => variant === id);
    this.named = [...names.keys()].filter(isNamed);
    const read = [...names].flatMap(([id, name]) => {
      const properties = usage.reads.get(name);
      if (properties) this.keepRead(id, properties);
      return properties ? [id] : [];
    });

    this.reachFrom(model.roots.filter((id) => this.leadsTo(definitionOf(model, id).shape, read)));
    for (const id of [...read, ...this.named]) if (!this.reached.has(id)) this.keepPathTo(id);
    for (const id of this.named) this.keepBase(id);
    this.reachFrom([]);
  }

  /** Also true of tags and the like, which stay without being listed. */
  has(field: Field): boolean {
    return this.listed.has(field) || this.essential.has(field) || field.essential === true;
  }

  private keepRead(id: string, properties: ReadonlySet<string>): void {
    const { shape } = definitionOf(this.model, id);
    if (shape.kind !== "object") return;
    // Keys that are not picked would turn up among the dynamic ones.
    if (shape.extra && properties.has(shape.extraName ?? "extra")) this.keepAll(shape);
    for (const field of shape.fields)
      if (properties.has(field.name ?? field.key)) this.listed.add(field);
  }

  /** A base exists only while its types share enough fields, or have no `pick` if a schema gave it. */
  private keepBase(id: string): void {
    const { shape, standsFor } = definitionOf(this.model, id);
    const heirs = objectsIn(this.model).filter(({ base }) => base?.id === id);
    if (shape.kind !== "object" || heirs.length === 0) return;
    if (standsFor) for (const field of shape.fields) this.listed.add(field);
    else if (!this.isHeld(id)) for (const heir of heirs) this.keepAll(heir);
  }

  /** Whether a type stays in the module without being anyone's base. */
  private isHeld(id: string): boolean {
    const contents = [...this.reached].flatMap((holder) => {
      const { shape } = definitionOf(this.model, holder);
      return shape.kind === "object"
        ? shape.fields.filter((field) => this.has(field)).map((field) => field.shape)
        : [shape];
    });
    return this.model.roots.includes(id) || contents.flatMap(referencesIn).includes(id);
  }

  /** Whether a value is, or is a collection of, one of the types in `ids`. */
  private leadsTo(shape: Shape, ids: readonly string[]): boolean {
    const shapes = new Set([shape]);
    for (const each of shapes) {
      if (each.kind === "ref") shapes.add(definitionOf(this.model, each.id).shape);
      for (const edge of edgesOf(each))
        if (each.kind !== "object" || edge.step === undefined) shapes.add(edge.shape);
      for (const field of each.kind === "object" ? each.fields : [])
        if (field.flatten) shapes.add(field.shape);
    }
    return ids.some((id) => shapes.has(definitionOf(this.model, id).shape));
  }

  /** A kept field may lead to a union, which keeps further fields. So this repeats. */
  private reachFrom(ids: readonly string[]): void {
    for (const id of ids) this.reached.add(id);
    for (let size = -1; size !== this.listed.size + this.reached.size;) {
      size = this.listed.size + this.reached.size;
      for (const id of this.reached) this.visit(definitionOf(this.model, id).shape);
    }
  }

  private visit(shape: Shape): void {
    if (shape.kind === "ref") return void this.reached.add(shape.id);
    if (shape.kind === "union") {
      const { fields, whole } = fieldsThatTellApart(this.model, shape);
      for (const field of fields) this.listed.add(field);
      for (const each of whole) this.keepWhole(each);
    }
    if (shape.kind !== "object") return edgesOf(shape).forEach((edge) => this.visit(edge.shape));
    for (const field of shape.fields) {
      if (field.flatten && this.liftsListed(field)) this.listed.add(field);
      if (!this.has(field)) continue;
      this.visit(field.shape);
      const table = unwrapNullable(field.shape);
      const columns =
        table.kind === "table" && shape.fields.find(({ key }) => key === table.columns[0]);
      if (columns) this.keepWhole(columns.shape);
    }
    const parts = [shape.base, shape.extra, ...(shape.groups ?? []).map((group) => group.shape)];
    for (const part of parts) if (part) this.visit(part);
  }

  private liftsListed({ shape }: Field): boolean {
    return objectsOf(this.model, shape)
      .flatMap((object) => wireFieldsOf(this.model, object))
      .some((field) => this.listed.has(field) || (field.flatten && this.liftsListed(field)));
  }

  private keepAll(object: ObjectShape): void {
    for (const field of wireFieldsOf(this.model, object)) this.listed.add(field);
  }

  private keepWhole(start: Shape): void {
    const pending = [start];
    for (const shape of pending) {
      if (this.whole.has(shape)) continue;
      this.whole.add(shape);
      if (shape.kind === "object") this.keepAll(shape);
      pending.push(
        ...(shape.kind === "ref"
          ? alternativesOf(this.model, shape)
          : edgesOf(shape).map((edge) => edge.shape)),
      );
    }
  }

  /** A type stays in the module only while a root leads to it. */
  private keepPathTo(wanted: string): void {
    const { model } = this;
    if (model.roots.includes(wanted)) return;
    const holders = new Map<string, string | undefined>(
      [...this.reached, ...model.roots].map((id) => [id, undefined]),
    );
    for (const id of holders.keys())
      for (const next of referencesIn(definitionOf(model, id).shape))
        if (!holders.has(next)) holders.set(next, id);
    for (
      let id = wanted, holder = holders.get(id);
      holder !== undefined;
      id = holder, holder = holders.get(id)
    ) {
      const object = objectOf(model, definitionOf(model, holder).shape);
      const field = object?.fields.find(({ shape }) => referencesIn(shape).includes(id));
      if (field) this.listed.add(field);
    }
    this.reachFrom([wanted]);
  }
}

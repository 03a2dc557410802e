import { concatMap, distinct } from "../../model/collections.js";
import { refuse } from "../../model/diagnostic.js";
import { keysOf, nodeAt, placeOf, type SchemaNode } from "../node.js";
import type { Registry } from "../registry.js";

/** A part of an API document outside its schemas. Any such part may be a `$ref`. */
export class Part {
  /** The part as it is written, and then what its references lead to. */
  private readonly layers: readonly SchemaNode[];
  private readonly registry: Registry;
  /** Where the references end. */
  readonly node: SchemaNode;

  /** Throws if a reference cannot be followed. */
  constructor(written: SchemaNode, registry: Registry) {
    const layers = [written];
    let node = written;
    for (let next = registry.referredBy(node); next; next = registry.referredBy(node)) {
      if (layers.includes(next))
        refuse("This $ref leads back to itself. Point it at a definition.", placeOf(node, "$ref"));
      layers.push((node = next));
    }
    this.layers = layers;
    this.registry = registry;
    this.node = node;
  }

  get isReferred(): boolean {
    return this.layers.length > 1;
  }

  /** Keys beside a `$ref` count, as they do in a path item. */
  keys(): string[] {
    return distinct(concatMap(this.layers, keysOf)).filter((key) => key !== "$ref");
  }

  /** What stands under a key, without following it. */
  written(key: string): SchemaNode | undefined {
    return this.layers
      .map((layer) => nodeAt(layer, [key]))
      .find((node) => node && node.value !== null);
  }

  at(key: string): Part | undefined {
    const node = this.written(key);
    return node && new Part(node, this.registry);
  }

  elements(key: string): Part[] {
    const list = this.at(key)?.node;
    if (!Array.isArray(list?.value)) return [];
    return list.value
      .flatMap((_, index) => nodeAt(list, [index]) ?? [])
      .map((node) => new Part(node, this.registry));
  }

  /** YAML reads an unquoted id such as 404 as a number. */
  text(key: string): string | undefined {
    const value = this.written(key)?.value;
    return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
  }

  texts(key: string): string[] | undefined {
    const value = this.written(key)?.value;
    return value === undefined ? undefined : [value].flat().map(String);
  }
}

export const isExtension = (key: string): boolean => key.startsWith("x-");

import type * as Yaml from "yaml";
import { put } from "../../templates/json.js";
import { refuse } from "../model/diagnostic.js";
import { isJsonObject, isScalar, type Json, type JsonObject } from "../model/json.js";
import type { Excerpt } from "./excerpt.js";
import { repeatedKey } from "./keys.js";
import { MAX_DEPTH, TOO_DEEP } from "./source.js";

interface Converted {
  readonly value: Json;
  /** How many values it holds with every alias expanded, and how many levels. */
  readonly count: number;
  readonly height: number;
  readonly members?: ReadonlyMap<string, Member>;
}

interface Member {
  readonly start: number;
  readonly node: Converted;
}

const MAX_ALIASED_VALUES = 1_000_000;
const NULL: Converted = { value: null, count: 1, height: 0 };

/** Turns YAML nodes into JSON. An alias shares its anchor's value, so a bomb is only counted. */
export class YamlConverter {
  private readonly yaml: typeof Yaml;
  private readonly excerpt: Excerpt;
  private readonly anchors = new Map<string, Converted | "open">();
  private aliasedValues = 0;

  constructor(yaml: typeof Yaml, excerpt: Excerpt) {
    this.yaml = yaml;
    this.excerpt = excerpt;
  }

  convert(node: Yaml.ParsedNode | null, depth: number): Converted {
    if (node === null) return NULL;
    const { isAlias, isMap, isSeq } = this.yaml;
    if (node.tag && /^!./.test(node.tag)) {
      this.refuse(`The YAML tag ${node.tag} has no meaning here. Write the plain value.`, node);
    }
    if (node.anchor) this.anchors.set(node.anchor, "open");
    let converted: Converted;
    if (isAlias(node)) converted = this.alias(node);
    else if (isMap(node)) converted = this.map(node, depth + 1);
    else if (isSeq(node)) converted = this.sequence(node, depth + 1);
    else converted = this.scalar(node);
    if (depth + converted.height > MAX_DEPTH) this.refuse(TOO_DEEP, node);
    if (node.anchor) this.anchors.set(node.anchor, converted);
    return converted;
  }

  private scalar(node: Yaml.Scalar.Parsed): Converted {
    const value = isScalar(node.value) ? node.value : node.source;
    if (typeof value === "number" && !Number.isFinite(value)) {
      this.refuse(
        `YAML reads ${node.source} as NaN or Infinity, which JSON lacks. Put it in quotes, or leave it out.`,
        node,
      );
    }
    return { ...NULL, value };
  }

  private alias(node: Yaml.Alias.Parsed): Converted {
    const target = this.anchors.get(node.source);
    const alias = `The YAML alias *${node.source}`;
    if (target === undefined) {
      this.refuse(`${alias} has no anchor above it. Put text that starts with * in quotes.`, node);
    }
    if (target === "open") {
      this.refuse(`${alias} stands inside its own anchor, a cycle. Use $ref for recursion.`, node);
    }
    this.aliasedValues += target.count;
    if (this.aliasedValues > MAX_ALIASED_VALUES) {
      this.refuse(
        `YAML aliases expand to more than ${MAX_ALIASED_VALUES} values, which is the limit. Use $ref for what is shared.`,
        node,
      );
    }
    return target;
  }

  private sequence(node: Yaml.YAMLSeq.Parsed, depth: number): Converted {
    const members = new Map<string, Member>();
    for (const item of node.items) {
      members.set(String(members.size), { start: item.range[0], node: this.convert(item, depth) });
    }
    const elements = Array.from(members.values(), (member) => member.node.value);
    return container(elements, members);
  }

  private map(node: Yaml.YAMLMap.Parsed, depth: number): Converted {
    const members = new Map<string, Member>();
    const ownKeys = new Set<string>();
    for (const { key, value } of node.items) {
      if (this.yaml.isScalar(key) && key.type === "PLAIN" && key.source === "<<") {
        for (const [name, member] of this.merged(key, this.convert(value, depth - 1))) {
          if (!members.has(name)) members.set(name, member);
        }
        continue;
      }
      const name = this.keyText(key, depth);
      if (ownKeys.has(name)) this.refuse(repeatedKey(name), key);
      ownKeys.add(name);
      members.set(name, { start: key.range[0], node: this.convert(value, depth) });
    }
    const object: JsonObject = {};
    for (const [name, member] of members) put(object, name, member.node.value);
    return container(object, members);
  }

  private merged(key: Yaml.ParsedNode, merged: Converted): [string, Member][] {
    const maps = Array.isArray(merged.value)
      ? Array.from(merged.members?.values() ?? [], (member) => member.node)
      : [merged];
    if (!maps.every((map) => isJsonObject(map.value))) {
      this.refuse("The merge key << takes a map or a list of maps. Quote it if it is text.", key);
    }
    return maps.flatMap((map) => [...(map.members ?? [])]);
  }

  /** A key is its text as written: `1.10` is not `1.1`. */
  private keyText(key: Yaml.ParsedNode, depth: number): string {
    if (this.yaml.isScalar(key) && !key.anchor) return key.source;
    const { value } = this.convert(key, depth);
    if (isScalar(value)) return String(value);
    return this.refuse("This key is a list or a map. Put it in quotes if it is text.", key);
  }

  private refuse(message: string, node: Yaml.ParsedNode): never {
    return refuse(message, this.excerpt.placeAt(node.range[0]));
  }
}

function container(value: Json, members: ReadonlyMap<string, Member>): Converted {
  let count = 1;
  let height = 1;
  for (const { node } of members.values()) {
    count += node.count;
    height = Math.max(height, node.height + 1);
  }
  return { value, count, height, members };
}

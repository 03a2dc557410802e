import { ref, type Definition } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import type { Column } from "./column.js";
import type { Container, Hints } from "./hints.js";
import type { Family, Kinship } from "./kinship.js";
import { Profiles } from "./profile.js";
import type { Position, Site } from "./site.js";

/** Infers the values at one place. The parts of inference recur through it. */
type Read = (pass: Pass, column: Column, position: Position) => Shape;

/** One reading of the samples, from the roots down. */
export class Pass {
  readonly hints: Hints;
  readonly kinship: Kinship;
  readonly profiles: Profiles;
  readonly definitions = new Map<string, Definition>();
  /** The sample values behind each definition. */
  readonly instances = new Map<string, readonly Container[]>();
  readonly sites: Site[] = [];
  readonly families = new Map<Family, string>();
  private readonly read: Read;
  private count = 0;

  constructor(hints: Hints, kinship: Kinship, profiles: Profiles, read: Read) {
    this.profiles = profiles;
    this.read = read;
    this.hints = hints;
    this.kinship = kinship;
  }

  newId(): string {
    return `sample ${this.count++}`;
  }

  define(
    id: string,
    shape: Shape,
    instances: readonly Container[],
    formerNames: Iterable<string> = [],
  ): Shape {
    this.definitions.set(id, { id, shape, formerNames: [...formerNames] });
    this.instances.set(id, instances);
    return ref(id);
  }

  shapeOf(column: Column, position: Position): Shape {
    return this.read(this, column, position);
  }
}

import type { Note } from "../model/annotations.js";
import type { Shape } from "../model/shape.js";

export function decision(topic: string, evidence: string, rule?: string): Note {
  return { role: "decision", topic, evidence, ...(rule && { rule }) };
}

export function suggestion(topic: string, rule?: string, evidence = ""): Note {
  return { role: "suggestion", topic, evidence, ...(rule && { rule }) };
}

export function withNote<S extends Shape>(shape: S, note: Note): S {
  return { ...shape, notes: [...(shape.notes ?? []), note] };
}

// Replaces the contents of new samples by stand-ins, so that they can be committed.
//
//   { "type": "card", "mail": "ann@corp.example" }  ->  { "type": "card", "mail": "vub@lisa.dorenap" }
//
// The redacted samples give the same module as the real ones. No list of cases could promise that,
// so the module is generated from both, and what it turns out to depend on is kept and reported.

import type { Generated } from "../generate/generate.js";
import { cached, distinct, groupBy } from "../model/collections.js";
import { formatSelector } from "../model/selector.js";
import { mapContents, readingsOf, type Content, type Readings } from "./contents.js";
import { StandIns } from "./stand-ins.js";
import { isSameModule, rootNamed, unlessRefused, type NewSample, type Trial } from "./trial.js";

/** Stand-ins may differ from their originals by mere chance, so other ones are tried first. */
const SEEDS = [1, 2, 3];
/** Past this many needed texts, finding the exact ones would take too long. */
const MAX_SINGLE_TRIALS = 100;

/** The originals that stay in the samples at one site. */
export interface KeptValues {
  readonly selector: string;
  readonly areKeys: boolean;
  readonly values: readonly string[];
}

export interface Redaction {
  readonly samples: readonly NewSample[];
  readonly kept: readonly KeptValues[];
}

type Found = Content & { readonly selector: string; readonly text: string };

/** `countRefused` runs the user's converters, which must take the stand-ins as they took the originals. */
export async function redact(
  samples: readonly NewSample[],
  trial: Trial,
  countRefused: (samples: readonly NewSample[]) => number = () => 0,
): Promise<Redaction> {
  const [real, refused] = [await trial(samples), countRefused(samples)];
  const mapSamples = contentMapper(samples, real);
  const contents: Found[] = [];
  mapSamples((content) => (contents.push(content), content.value));
  const texts = distinct(contents.map(({ text }) => text));
  const vocabulary = contents.filter((each) => each.isVocabulary).map(({ text }) => text);

  // A text stays everywhere or nowhere, since inference notices where two values are equal.
  const redacted = (needed: readonly string[], seed: number): NewSample[] => {
    const [kept, standIns] = [new Set([...vocabulary, ...needed]), new StandIns(texts, seed)];
    return mapSamples(({ value, text }) => {
      // Drawn in any case, so that keeping one text does not change the stand-ins of the others.
      const standIn = typeof value === "string" ? standIns.text(value) : standIns.number(value);
      return kept.has(text) ? value : standIn;
    });
  };
  const isEnough = async (needed: readonly string[], seed = 1): Promise<boolean> => {
    const tried = redacted(needed, seed);
    if (countRefused(tried) > refused) return false;
    const module = await unlessRefused(trial(tried));
    return module !== undefined && isSameModule(module, real);
  };
  const result = (needed: readonly string[], seed = 1): Redaction => ({
    samples: redacted(needed, seed),
    kept: keptValues(contents, new Set([...vocabulary, ...needed])),
  });

  for (const seed of SEEDS) if (await isEnough([], seed)) return result([], seed);
  const sites = [...groupBy(contents, siteOf).values()].map((same) => same.map(({ text }) => text));
  const atSites = distinct((await fewest(sites, (some) => isEnough(some.flat()))).flat());
  return result(atSites.length > MAX_SINGLE_TRIALS ? atSites : await fewest(atSites, isEnough));
}

function contentMapper(
  samples: readonly NewSample[],
  module: Generated,
): (replace: (content: Found) => Content["value"]) => NewSample[] {
  const byType = groupBy(samples, ({ type }) => type);
  const readings = new Map<string, Readings>();
  const read = (type: string): Readings => {
    const values = (byType.get(type) ?? []).map(({ value }) => value);
    return readingsOf(module.model, rootNamed(module, type), values);
  };
  return (replace) =>
    samples.map(({ type, value }) => ({
      type,
      value: mapContents(
        cached(readings, type, () => read(type)),
        value,
        (content) =>
          replace({
            ...content,
            selector: formatSelector({ start: type, steps: content.steps }),
            text: String(content.value),
          }),
      ),
    }));
}

const siteOf = ({ selector, isKey }: Found): string => `${selector} ${isKey}`;

/** Of items that are enough together, as few as still are. It leaves out halves, then their halves. */
async function fewest<T>(
  items: readonly T[],
  isEnough: (some: readonly T[]) => Promise<boolean>,
): Promise<readonly T[]> {
  let kept = items;
  const release = async (part: readonly T[]): Promise<void> => {
    const released = new Set(part);
    const rest = kept.filter((item) => !released.has(item));
    if (await isEnough(rest)) kept = rest;
    else if (part.length > 1) {
      const middle = Math.ceil(part.length / 2);
      await release(part.slice(0, middle));
      await release(part.slice(middle));
    }
  };
  await release(items);
  return kept;
}

function keptValues(contents: readonly Found[], kept: ReadonlySet<string>): KeptValues[] {
  const shown = contents.filter(({ text }) => text !== "" && kept.has(text));
  return [...groupBy(shown, siteOf).values()].map((same) => ({
    selector: same[0]?.selector ?? "",
    areKeys: same[0]?.isKey ?? false,
    values: distinct(same.map(({ text }) => text)),
  }));
}

import { readFileSync } from "node:fs";
import { loadModule, mapper } from "../lib/load.js";
import { isSameJson } from "../lib/same-json.js";
import { faultOf, Tally } from "./tally.js";
import { entriesOf, generateIn, ModuleTallies, shortName } from "./trial.js";

/** Each payload, and each folder of webhooks, gives a module that writes back what it reads. */
export async function measureRoundTrips(corpus: string): Promise<Tally[]> {
  const modules = new ModuleTallies("Sets of samples");
  const roundTrips = new Tally("... and round-trip");
  const sets = [
    ...entriesOf(corpus, "payloads")
      .flatMap((folder) => entriesOf(folder))
      .map((file) => ({ name: file, samples: [file] })),
    ...entriesOf(corpus, "webhooks").map((folder) => ({
      name: folder,
      samples: entriesOf(folder),
    })),
  ];
  for (const { name, samples } of sets) {
    const code = await modules.generate(shortName(name), { types: { Root: { samples } } });
    const fault = faultOf(() => {
      const module = loadModule(code ?? "");
      const again = (text: string): string =>
        String(mapper(module, "serializeRoot")(mapper(module, "parseRoot")(text)));
      const changed = samples.find(
        (file) => !isSameJson(readFileSync(file, "utf8"), again(readFileSync(file, "utf8"))),
      );
      return changed && `${shortName(changed)} comes back changed`;
    });
    roundTrips.add(shortName(name), fault);
  }
  return [...modules.all, roundTrips];
}

/** Each sample of each webhook is left out in turn, and then added. */
export async function measureStableNames(corpus: string): Promise<Tally[]> {
  const stable = new Tally("Samples whose addition renames or removes no type");
  const namesFrom = async (samples: string[]): Promise<string[]> =>
    (await generateIn(".", { types: { Root: { samples } } })).code.match(
      /(?<=^export (?:type|interface) )\w+/gm,
    ) ?? [];
  for (const samples of entriesOf(corpus, "webhooks").map((folder) => entriesOf(folder))) {
    const after = await namesFrom(samples);
    for (const added of samples.length > 1 ? samples : []) {
      const before = await namesFrom(samples.filter((file) => file !== added));
      const gone = before.filter((name) => !after.includes(name));
      stable.add(
        shortName(added),
        gone.length > 0
          ? `${gone.join(", ")} -> ${after.filter((name) => !before.includes(name)).join(", ")}`
          : undefined,
      );
    }
  }
  return [stable];
}

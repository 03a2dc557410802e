import fc from "fast-check";
import { expect, test } from "vitest";
import { sampleText } from "../../src/json/write.js";
import { redact } from "../../src/learn/redact.js";
import { generateFrom } from "../support/generated.js";
import { runs } from "../support/property.js";
import { sampleSets } from "./random-samples.js";

const secret = fc.oneof(
  fc.emailAddress(),
  fc.uuid(),
  fc.webUrl(),
  fc.stringMatching(/^sk_[A-Za-z0-9]{20}$/),
  fc.stringMatching(/^[A-Z][a-z]{5,9} [A-Z][a-zøé]{5,9}$/),
  fc.integer({ min: 100_000, max: 2_000_000_000 }),
  fc
    .date({ min: new Date(0), max: new Date(2e12), noInvalidDate: true })
    .map((date) => date.toISOString()),
);
const contentsOf = (value) =>
  typeof value === "object" && value !== null
    ? Object.values(value).flatMap(contentsOf)
    : [String(value)];

test("redacted samples give the same module, and hold only the originals that are listed", async () => {
  const secrets = fc.array(secret, { minLength: 7, maxLength: 7 });
  await fc.assert(
    fc.asyncProperty(
      sampleSets,
      secrets,
      fc.uuid(),
      fc.constantFrom(1, 2),
      async (texts, planted, id, version) => {
        const samples = texts.map((text, at) => ({
          type: "Root",
          value: { payload: JSON.parse(text), owner: planted[at], seen: { [id]: 1 } },
        }));
        const trial = (some) =>
          generateFrom({
            samples: some.map(({ value }) => sampleText(value)),
            sidecar: { version },
          });
        const redacted = await redact(samples, trial);
        expect((await trial(redacted.samples)).code).toBe((await trial(samples)).code);

        const saved = redacted.samples.map(({ value }) => sampleText(value)).join();
        for (const each of [...planted, id]) expect(saved).not.toContain(String(each));
        const kept = new Set(redacted.kept.flatMap(({ values }) => values));
        // A short text has few stand-ins, so it may turn up as that of another.
        const hidden = contentsOf(samples.map(({ value }) => value)).filter(
          (text) =>
            /[\p{L}\d]{3}/u.test(text) && !/^(null|true|false)$/.test(text) && !kept.has(text),
        );
        const left = new Set(contentsOf(redacted.samples.map(({ value }) => value)));
        expect(hidden.filter((text) => left.has(text))).toEqual([]);
      },
    ),
    runs(60),
  );
});

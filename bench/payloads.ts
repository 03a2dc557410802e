import { readFileSync } from "node:fs";
import path from "node:path";

const range = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** One event of a feed. The same number always gives the same event. */
export function event(n: number): unknown {
  const user = (id: number): unknown => ({
    id,
    login: `user-${id}`,
    avatar_url: `https://example.com/avatars/${id}.png`,
    site_admin: id % 7 === 0,
  });
  const payloads = {
    push: () => ({
      ref: `refs/heads/topic-${n}`,
      commits: range(1 + (n % 3), (at) => ({
        sha: (n * 7919 + at).toString(16).padStart(40, "c"),
        message: `Change ${at} of ${n}`,
      })),
    }),
    comment: () => ({
      issue_number: n % 900,
      body: `Comment number ${n}, with "quotes" and more text.`,
      edited: n % 2 === 0,
    }),
    star: () => ({ total: n % 5000 }),
  };
  const type = (["push", "comment", "star", "push"] as const)[n % 4] ?? "push";
  return {
    id: String(1e9 + n),
    type,
    actor: user(n % 1000),
    repo: {
      id: n % 300,
      name: `team/repo-${n % 300}`,
      topics: range(n % 3, (at) => `topic-${at}`),
    },
    payload: payloads[type](),
    created_at: new Date(1.9e12 + n * 1000).toISOString(),
    ...(n % 5 === 0 && { note: n % 10 === 0 ? null : "seen" }),
  };
}

const MADE: Readonly<Record<string, () => unknown>> = {
  events: () => ({ events: range(1000, event) }),
  catalog: () => ({
    items: Object.fromEntries(
      range(2000, (n) => [
        100000 + n,
        {
          item_id: n,
          title: `Item ${n}`,
          prices: range(3, (at) => ({ amount: n + at, seat_ids: [n, at] })),
        },
      ]),
    ),
  }),
  outline: () => ({
    rings: range(100, (ring) =>
      range(300, (n) => [Math.sin(ring + n) * 90, Math.cos(ring * n) * 180]),
    ),
  }),
};

const FROM_CORPUS = [
  "bench/twitter.json",
  "bench/citm_catalog.json",
  "bench/canada.json",
  "payloads/samples/github-events.json",
];

/** Without whitespace, and with every number as it was spelled. */
export function minify(text: string): string {
  return text.replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1");
}

/** The usual four files of a corpus, or else payloads of like kinds. */
export function payloadsOf(corpus: string | undefined): Map<string, string> {
  if (corpus === undefined)
    return new Map(Object.entries(MADE).map(([name, make]) => [name, JSON.stringify(make())]));
  return new Map(
    FROM_CORPUS.map((file) => [
      path.basename(file, ".json"),
      minify(readFileSync(path.join(corpus, file), "utf8")),
    ]),
  );
}

/** A schema of `count` definitions that refer to each other. */
export function schemaOfSize(count: number): unknown {
  const refer = (n: number): unknown => ({ $ref: `#/definitions/Part${n % count}` });
  const part = (n: number): unknown => ({
    type: "object",
    description: `Part number ${n}.`,
    required: ["id", `name_${n}`],
    properties: {
      id: { type: "integer", minimum: 0 },
      [`name_${n}`]: { type: "string", maxLength: 80 },
      state: { enum: ["new", "used", `kept-${n}`] },
      left: refer(2 * n + 1),
      rest: { type: "array", items: { anyOf: [refer(2 * n + 2), { type: "string" }] } },
    },
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    ...(part(0) as object),
    definitions: Object.fromEntries(range(count, (n) => [`Part${n}`, part(n)])),
  };
}

/** An API document with `count` components. */
export function apiOfSize(count: number): unknown {
  const text = JSON.stringify(schemaOfSize(count));
  const { definitions } = JSON.parse(
    text.replaceAll("#/definitions/", "#/components/schemas/"),
  ) as {
    definitions: unknown;
  };
  const info = { title: "Parts", version: "1" };
  return { openapi: "3.1.0", info, paths: {}, components: { schemas: definitions } };
}

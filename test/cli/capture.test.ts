import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { loadModule } from "../../scripts/lib/load.js";
import { project } from "./run.js";

const content = (value) => ({ mimeType: "application/json", text: JSON.stringify(value) });
const entry = (route, reply, sent, status = 200) => {
  const [method, url] = route.split(" ");
  return {
    request: {
      method,
      url: url.startsWith("/") ? `https://api.example.com${url}` : url,
      postData: sent && content(sent),
    },
    response: { status, content: reply?.mimeType ? reply : content(reply) },
  };
};
const har = (...entries) => ({ log: { version: "1.2", entries } });
const OK = { ok: true };

function started(capture, flags = "") {
  const made = project({ "capture.har": capture });
  const result = made.succeeds(`init capture.har --from har --out out.ts ${flags}`.trim());
  return { ...made, result, types: () => parse(made.read("capture.codegen.yaml")).types };
}

// Chromium recorded it from a local server. Every private value in it contains "secret".
test("a browser's capture gives mappers, and none of its secrets", () => {
  const { succeeds, result, read, snapshot } = started(
    readFileSync("test/cli/fixtures/chromium.har", "utf8"),
  );
  expect(result.stderr).toContain("Skipped requests: 2 without JSON.");
  succeeds([]);
  for (const [file, text] of snapshot())
    if (text && file !== "capture.har") expect(file + text).not.toMatch(/secret/i);

  const m = loadModule(read("out.ts"));
  const order = { id: 1, status: "open", buyer: { login: "a", mail: "b" }, total: 2 };
  expect(m.decodeGetOrdersByIdResponse({ ...order, gift_note: "n" })).toEqual({
    ...order,
    giftNote: "n",
  });
  expect(m.decodeGetOrdersByIdResponse(order)).toEqual(order);
  expect(m.decodeGetOrdersByIdError({ title: "t", retry_in: 1 })).toEqual({
    title: "t",
    retryIn: 1,
  });
  expect(m.decodeGetUsersByIdResponse({ login: "a", since: "1970-01-01T00:00:00Z" }).since).toEqual(
    new Date(0),
  );
  expect(m.encodePostOrdersRequest({ cardNo: "1" })).toEqual({ card_no: "1" });
  expect(() => m.decodeAddStarRequest({ query: "q", variables: {} })).toThrow("$.variables.id");
  expect(m.decodeAddStarResponse({ data: { addStar: { count: 1 } } }).data.addStar.count).toBe(1);
  expect(succeeds("learn capture.har").stderr).toContain("nothing to learn");
});

describe("endpoints", () => {
  const user = { followers: 1, bio: "b" };
  const call = (name) => ({ operationName: name, query: "{ a }" });
  test.each([
    [
      "opaque ids",
      [entry("GET /v1/customers/cus_NffrFeUfNV/cards", OK)],
      ["GetCustomersByIdCardsResponse"],
    ],
    ["a mail address", [entry("GET /lookup/ann%40corp.example", OK)], ["GetLookupByIdResponse"]],
    [
      "names that the reply repeats",
      [entry("GET /repos/octo/hello/tags", { owner: { login: "octo" }, name: "hello" })],
      ["GetReposByIdByIdTagsResponse"],
    ],
    [
      "names with like replies",
      [entry("GET /users/ann", user), entry("GET /users/bob", user), entry("GET /users/me", user)],
      ["GetUsersByIdResponse", "GetUsersMeResponse"],
    ],
    [
      "a second name that only some replies repeat",
      [
        entry("GET /repos/octo/hello/tags", { login: "octo", name: "hello" }),
        entry("GET /repos/octo/hello/forks", OK),
        entry("GET /repos/octo/private/tags", OK),
      ],
      ["GetReposByIdByIdTagsResponse", "GetReposByIdByIdForksResponse"],
    ],
    [
      "words that only resemble data",
      [entry("GET /admin/oauth2/getUserById", { login: "admin" })],
      ["GetAdminOauth2GetUserByIdResponse"],
    ],
    [
      "actions",
      [entry("POST /orders/cancel", OK), entry("POST /orders/search", OK)],
      ["PostOrdersCancelResponse", "PostOrdersSearchResponse"],
    ],
    [
      "two versions",
      [entry("GET /v1/me", OK), entry("GET /v2/me", OK)],
      ["GetMeResponse", "GetV2MeResponse"],
    ],
    [
      "two hosts",
      [entry("GET /me", OK), entry("GET https://b.test/me", OK)],
      ["GetMeResponse", "GetBTestMeResponse"],
    ],
    [
      "a GraphQL batch",
      [entry("POST /graphql", [OK, OK], [call("A"), call("B")])],
      ["ARequest", "AResponse", "BRequest", "BResponse"],
    ],
    [
      "a persisted query",
      [entry("GET /graphql?operationName=Feed&extensions=1", OK)],
      ["FeedResponse"],
    ],
    [
      "a guarded reply",
      [entry("GET /feed", { mimeType: "application/json", text: ")]}'\n[1]" })],
      ["GetFeedResponse"],
    ],
  ])("with %s", (_, entries, names) => {
    expect(Object.keys(started(har(...entries)).types())).toEqual(names);
  });
});

test("a path's tokens and names of people reach neither the sidecar nor a file name", () => {
  const paths = {
    "/bot123456:hush/api/me": "/{id}/api/me",
    "/hush%40corp.example/v2/mail": "/{id}/v2/mail",
    "/u/hush": "/u/{id}",
    "/~hushed/feed": "/{id}/feed",
    "/odata/People('hushed')/Trips": "/odata/{id}/Trips",
    "/reset/aBcDeFgHush": "/reset/{id}",
    "/s/xK9hush": "/s/{id}",
  };
  const entries = Object.keys(paths).map((path) => entry(`GET ${path}`, { username: "hush" }));
  const { types, snapshot } = started(har(...entries));
  expect(Object.values(types()).map(({ endpoint }) => endpoint)).toEqual(
    Object.values(paths).map((path) => `GET api.example.com${path}`),
  );
  for (const [file, text] of snapshot())
    if (file !== "capture.har") expect(file + text).not.toMatch(/hush/i);
});

test("a later capture teaches the types, and adds endpoints of the same hosts", () => {
  const tracker = entry("POST https://stats.test/hit", OK);
  const { succeeds, write, read, types } = started(
    har(entry("GET /orders/101", { id: 1 }), tracker),
    "--host example.com",
  );
  succeeds([]);
  write(
    "capture.codegen.yaml",
    read("capture.codegen.yaml").replace("GetOrdersByIdResponse", "Order"),
  );
  write(
    "later.har",
    har(entry("GET /orders/latest", { id: null }), entry("GET /cart", { sum: 1 }), tracker),
  );
  expect(succeeds("learn later.har").stderr).toContain("1 for other hosts");
  expect(Object.keys(types())).toEqual(["Order", "GetCartResponse"]);
  const m = loadModule(read("out.ts"));
  expect([m.decodeOrder({ id: null }), m.decodeGetCartResponse({ sum: 2 })]).toEqual([
    { id: null },
    { sum: 2 },
  ]);
  succeeds("--check");
});

test("what is skipped is counted by its reason", () => {
  const broken = { mimeType: "application/json", text: "{" };
  const { result } = started(
    har(
      entry("GET /a", OK),
      entry("GET /b", broken),
      entry("GET /c", { ...broken, text: "" }),
      entry("GET /d", OK, undefined, 304),
    ),
  );
  expect(result.stderr).toContain(
    "1 with broken JSON, 1 whose body the browser did not save and 1 that failed or were redirected",
  );
});

test("a HAR file without --from is a sample, with a notice", () => {
  const { stdout, stderr } = project({ "a.har": har(entry("GET /a", OK)) }).succeeds(
    "a.har --name Root",
  );
  expect(stderr).toContain("--from har");
  expect(loadModule(stdout).decodeRoot(har(entry("GET /b", OK))).log.version).toBe("1.2");
});

test.each([
  [{ a: 1 }, "init a.har --from har", /no HAR file/],
  [har(entry("GET /a", OK)), "init a.har --from har --host b.test", /some for api.example.com/],
  [har(), "init a.har --host b.test", /--host is only for "--from har"/],
])("bad input %# is refused, and nothing is written", (file, command, message) => {
  expect(project({ "a.har": file }).fails(2, command).stderr).toMatch(message);
});

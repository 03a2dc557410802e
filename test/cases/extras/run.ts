import { expect } from "vitest";

export default ({ module, reads }) => {
  const cart = { owner: { name: "Bo", city: "Lund" }, items: [{ sku: "A", qty: 1 }] };
  reads(cart);
  expect(module.safeParseCart("{}")).toMatchObject({ ok: false, error: { path: "$.owner" } });
  expect(module.CartSchema["~standard"].validate(cart)).toEqual({ value: cart });
  expect(
    module.patchCart(cart, { owner: { city: "Oslo" }, items: [{ sku: "A", qty: 2 }] }),
  ).toEqual({ owner: { name: "Bo", city: "Oslo" }, items: [{ sku: "A", qty: 2 }] });
};

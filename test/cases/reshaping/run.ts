export default ({ reads, refuses }) => {
  const wire = {
    lines: { results: [{ sku: "A" }] },
    meta: { revision: 1 },
    bill_city: "B",
    bill_street: "C",
  };
  reads(wire, { lines: [{ sku: "A" }], revision: 1, billing: { city: "B", street: "C" } });
  refuses({ ...wire, lines: { results: [{}] } }, "$.lines.results[0].sku");
};

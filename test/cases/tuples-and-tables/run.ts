export default ({ reads, refuses }) => {
  const wire = { origin: [1, 2], range: [3, 4], columns: ["depth_m", "site"], rows: [[5, "east"]] };
  reads(wire, { ...wire, origin: { lat: 1, lon: 2 }, rows: [{ site: "east", depthM: 5 }] });
  refuses({ ...wire, origin: [1, "2"] }, "$.origin[1]");
};

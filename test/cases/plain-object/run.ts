export default ({ reads, refuses }) => {
  const wire = {
    id: 3,
    full_name: "Cy",
    created_at: "2031-05-01T00:00:00.000Z",
    tags: ["a"],
    address: { city: "Oslo", post_code: null },
  };
  const value = {
    id: 3,
    fullName: "Cy",
    createdAt: new Date("2031-05-01"),
    tags: ["a"],
    address: { city: "Oslo", postCode: null },
  };
  reads(wire, value);
  reads(
    { ...wire, is_vip: false, unknown: 1 },
    { ...value, isVip: false },
    { ...wire, is_vip: false },
  );
  refuses({ ...wire, tags: ["a", 2] }, "$.tags[1]");
  refuses({ ...wire, address: {} }, "$.address.city");
};

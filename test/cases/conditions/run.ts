export default ({ reads, refuses }) => {
  reads({ method: "post", zip: "9008" });
  reads({ method: "pickup", zip: 1 }, { method: "pickup" }, { method: "pickup" });
  refuses({ method: "post" }, "$.zip");
  refuses({ method: "pickup", insured: true }, "$.value");
  refuses({ method: "pickup", value: 0 }, "$.value");
};

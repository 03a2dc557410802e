export default ({ reads, refuses }) => {
  reads({ kind: "van", plate_no: null, load_kg: 900 }, { kind: "van", plateNo: null, loadKg: 900 });
  refuses({ kind: "car", plate_no: "A", seats: 4.5 }, "$.seats");
  refuses({ kind: "boat" }, "$.kind");
};

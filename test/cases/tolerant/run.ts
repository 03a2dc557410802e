export default ({ reads, refuses }) => {
  const station = { id: 1, docks: 4, position: { lat: 1, lon: 2 }, bikes: [{ serial: "B-1" }] };
  reads(station);
  reads({ ...station, position: { lat: 1, lon: 2, source: 0 } }, station, station);
  reads({ ...station, bikes: [null, { serial: "B-1", electric: "no" }] }, station, station);
  reads({ id: 1, docks: "many" }, { id: 1, docks: 0 }, { id: 1, docks: 0 });
  const misfits = { display_name: 7, position: { lat: 1 } };
  reads({ id: 1, docks: 4, ...misfits }, { id: 1, docks: 4, extra: misfits });
  refuses({ ...station, id: "1" }, "$.id");
};

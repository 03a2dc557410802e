export default ({ reads, refuses }) => {
  const wire = {
    day: "01.02.2031",
    made: 60,
    guests: "3",
    paid: "N",
    rooms: "c,d",
    wishes: '{"late_arrival":false}',
  };
  reads(wire, {
    day: new Date("2031-02-01"),
    made: new Date(60_000),
    guests: 3,
    paid: false,
    rooms: ["c", "d"],
    wishes: { lateArrival: false },
  });
  refuses({ ...wire, day: "30.02.2031" }, "$.day");
  refuses({ ...wire, wishes: "{" }, "$.wishes");
};

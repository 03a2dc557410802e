export default ({ reads, refuses }) => {
  reads({ state: "C", channel: "fax" }, { state: "closed", channel: "fax" });
  refuses({ state: "X", channel: "mail" }, "$.state");
};

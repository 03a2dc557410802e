export default ({ reads, refuses }) => {
  reads({});
  refuses({ name: null }, "$.name");
  refuses({ retries: 4 }, "$.retries");
  refuses({ limits: 1 }, "$.limits");
};

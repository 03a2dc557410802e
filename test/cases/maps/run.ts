export default ({ reads, refuses }) => {
  reads(
    { labels: { tier: "db" }, nodes: { beta: { cpu_count: 8 } } },
    { labels: { tier: "db" }, nodes: [{ host: "beta", cpuCount: 8 }] },
  );
  refuses({ labels: { tier: 1 }, nodes: {} }, "$.labels.tier");
};

export default ({ reads, refuses }) => {
  reads({ price: "5 USD" }, { price: { cents: 5, currency: "USD" } });
  reads("7", { price: { cents: 7, currency: "EUR" } }, { price: "7 EUR" });
  refuses({ price: "5" }, "$.price");
};

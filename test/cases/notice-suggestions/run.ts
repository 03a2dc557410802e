export default ({ reads }) => {
  reads(
    { price: "1.10", sold_on: "2031-01-01", updated_at: 1, coupons: [2] },
    { price: "1.10", soldOn: "2031-01-01", updatedAt: 1, coupons: [2] },
  );
};

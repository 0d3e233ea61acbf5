// Stands in for the services behind the gateway. Each prints the body that arrives, and answers with it.
const stub = (name) => ({
  async fetch(request) {
    const report = `${name} got ${await request.text()}`;
    console.log(report);
    return new Response(`${report}\n`);
  },
});

export const OrdersEu = stub("orders-eu");
export const OrdersUs = stub("orders-us");
export const Refunds = stub("refunds");

// Wrangler takes a worker for an ES module only if it has a default export.
export default {};

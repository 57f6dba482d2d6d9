import { expect, test } from "vitest";
import { vetActionRequest } from "./action-request";

async function statusOf(changes) {
  const body = new FormData();
  const fields = {
    $ACTION_REF_1: "",
    "$ACTION_1:0": '{"id":"a","bound":"$@1"}',
    "$ACTION_1:1": '["$undefined"]',
    ...changes,
  };
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  const sent = new Request("http://localhost", { method: "POST", body });
  return (
    await vetActionRequest(
      new Request(sent.url, { method: "POST", headers: sent.headers, body: await sent.arrayBuffer() }),
    )
  )?.status;
}

test("a form without JavaScript may hold only plain values for React to decode", async () => {
  for (const plain of [{}, { price: "$5" }, { "$ACTION_1:1": '[{"status":422,"values":{"price":"$$5"}}]' }])
    expect(await statusOf(plain)).toBeUndefined();
  for (const odd of [
    { "$ACTION_1:1": '["$Q2"]' },
    { "$ACTION_1:1": '[{"a":["\\u0024@0"]}]' },
    { "$ACTION_1:0": '{"id":"$1:a","bound":"$@1"}' },
    { "$ACTION_1:2": "[]" },
    { "$ACTION_1:1": new Blob(["[]"]) },
  ])
    expect(await statusOf(odd), JSON.stringify(odd)).toBe(400);
});

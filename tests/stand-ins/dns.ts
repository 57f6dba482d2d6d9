import { createSocket } from "node:dgram";
import { once } from "node:events";
import packet from "dns-packet";

const [SERVFAIL, NXDOMAIN] = [2, 3];

/** A resolver on loopback. `records` has each name's TXT value, or "outage". */
export async function startDns() {
  const [socket, records] = [createSocket("udp4"), new Map()];
  socket.on("message", (message, { port, address }) => {
    const { id, questions } = packet.decode(message);
    const [{ name, type }] = questions;
    const value = records.get(name);
    const flags = packet.RECURSION_AVAILABLE | (value === "outage" ? SERVFAIL : value ? 0 : NXDOMAIN);
    // In two pieces, as a long value comes, and beside a record that is someone else's.
    const values =
      value && value !== "outage" && type === "TXT" ? [["v=spf1 -all"], [value.slice(0, 9), value.slice(9)]] : [];
    const answers = values.map((data) => ({ type, name, ttl: 0, data }));
    socket.send(packet.encode({ type: "response", id, flags, questions, answers }), port, address);
  });
  await once(socket.bind(0, "127.0.0.1"), "listening");
  return { records, env: { DNS_SERVERS: `127.0.0.1:${socket.address().port}` }, stop: async () => void socket.close() };
}

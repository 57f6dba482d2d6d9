import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";

const REPLIES = {
  EHLO: "250-stand-in\r\n250 AUTH PLAIN",
  AUTH: "235 Accepted",
  MAIL: "250 OK",
  RCPT: "250 OK",
  QUIT: "221 Bye",
};

/** An SMTP server (RFC 5321) that gives the refusals it is told to, which the local inbox never does. It takes no message. */
export async function startRefusingSmtp(refusals) {
  const heard = [];
  const server = createServer((socket) => {
    socket.on("error", () => {}).write("220 stand-in\r\n");
    createInterface(socket)
      .on("error", () => {})
      .on("line", (line) => {
        heard.push(line);
        socket.write(`${{ ...REPLIES, ...refusals }[line.slice(0, 4)] ?? "554 No"}\r\n`);
      });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `smtp://user:pass%2Fword@127.0.0.1:${server.address().port}`,
    heard,
    stop: async () => void server.close(),
  };
}

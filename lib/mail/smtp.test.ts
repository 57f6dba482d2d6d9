import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { expect, test } from "vitest";
import { email } from "../fields";
import { sendMail } from "./smtp";

/** An SMTP server that takes any message, and keeps its commands apart from the message's lines. */
async function startRecorder() {
  const [commands, message] = [[], []];
  const server = createServer((socket) => {
    let isInData = false;
    socket.on("error", () => {}).write("220 recorder\r\n");
    createInterface({ input: socket, crlfDelay: Infinity })
      .on("error", () => {})
      .on("line", (line) => {
        if (isInData && line !== ".") return message.push(line);
        commands.push(line);
        isInData = line === "DATA";
        socket.write(isInData ? "354 Go on\r\n" : "250 OK\r\n");
      });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, commands, message };
}

test("a line break in an address, a subject or a body adds no recipient, header or command", async ({
  onTestFinished,
}) => {
  const { server, commands, message } = await startRecorder();
  onTestFinished(() => void server.close());
  process.env.SMTP_URL = `smtp://127.0.0.1:${server.address().port}`;

  for (const address of ["a@example.test\r\nBcc: b@example.test", "a@example.test, b@example.test"])
    expect(email.safeParse(address).success, address).toBe(false);

  await sendMail("a@example.test", {
    subject: "Hello\r\nBcc: b@example.test\r\n\r\nMore",
    paragraphs: ["One\r\n.\r\nRCPT TO:<b@example.test>", "Two\n.\nRCPT TO:<b@example.test>"],
  });
  expect(commands.filter((line) => !/^(EHLO|MAIL|QUIT)/.test(line))).toEqual(["RCPT TO:<a@example.test>", "DATA", "."]);
  const headers = message.slice(0, message.indexOf(""));
  expect(headers.filter((line) => /^(to|b?cc|subject):/i.test(line)).sort()).toEqual([
    expect.stringMatching(/^Subject: Hello.*More/),
    "To: a@example.test",
  ]);
});

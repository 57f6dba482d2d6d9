import { once } from "node:events";
import { createServer } from "node:net";
import { expect, test } from "vitest";
import { isRejection, smtpTransport } from "./smtp";

test.concurrent.each([
  ["before its greeting", ""],
  ["after its greeting", "220 stand-in\r\n"],
])(
  "a mail server that hangs %s is given up on, and the mail is kept for a retry",
  { timeout: 60_000 },
  async (_when, said) => {
    const server = createServer((socket) =>
      socket
        .on("error", () => {})
        .resume()
        .write(said),
    );
    await once(server.listen(0, "127.0.0.1"), "listening");
    const error = await smtpTransport(`smtp://127.0.0.1:${server.address().port}`)
      .sendMail({ from: "a@example.test", to: "b@example.test", text: "x" })
      .catch((error) => error);
    server.close();
    expect([error.code, isRejection(error)]).toEqual(["ETIMEDOUT", false]);
  },
);

import { readdirSync, readFileSync } from "node:fs";
import pino from "pino";
import { expect, test, vi } from "vitest";
import { captureConsole, log, logOptions } from "./log";

/** What the app's own logger writes when a package prints this to the console. */
function captured(level, ...parts) {
  const { error, warn } = console;
  const write = vi.spyOn(log[pino.symbols.streamSym], "write").mockReturnValue(true);
  try {
    captureConsole();
    console[level](...parts);
    return write.mock.calls.join("");
  } finally {
    Object.assign(console, { error, warn });
    write.mockRestore();
  }
}

test("line breaks, quotes and terminal codes in a message, a field or an error forge no entry in the log", () => {
  const text = 'x"}\r\n{"level":"info","msg":"forged"}\n\u001b[2J\\';
  let written = "";
  pino(logOptions, { write: (line) => (written += line) }).warn({ reason: text, err: new Error(text) }, text);
  expect(written).toMatch(/^\P{Cc}+\n$/u);
  expect(JSON.parse(written)).toMatchObject({ level: "warn", msg: text, reason: text, err: { message: text } });
  for (const level of ["error", "warn"]) {
    const line = captured(level, text, new Error(text));
    expect(line, level).toMatch(/^\P{Cc}+\n$/u);
    expect(JSON.parse(line)).toMatchObject({ level, msg: text, err: { message: text } });
  }
});

test("what a package prints to the console loses its secrets, and an error its extra properties", () => {
  const error = Object.assign(new Error("At /reset?token=s3cret"), { row: "s3cret" });
  const line = captured("error", "With sk_live_s3cret", error);
  expect(JSON.parse(line)).toMatchObject({ msg: "With [Redacted]", err: { message: "At /reset?token=[Redacted]" } });
  expect(line).not.toContain("s3cret");
});

test.each(["\n", "\t", "\u001b", "\\", '"'])("a secret after %j is redacted, and the line is still JSON", (before) => {
  let written = "";
  pino(logOptions, { write: (line) => (written += line) }).warn(`${before}key_${"a".repeat(43)}${before}sk_live_abc`);
  expect(JSON.parse(written).msg).toBe(`${before}[Redacted]${before}[Redacted]`);
});

test("the app has one logger, and it writes to standard output alone", () => {
  const sources = ["app", "components", "lib"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .filter((file) => /(?<!\.test)\.(tsx?|mjs)$/.test(file));
  const makesLogger = (file) => /["']pino[\w-]*["']|\bappendFile(Sync)?\b/.test(readFileSync(file, "utf8"));
  expect(sources.filter(makesLogger)).toEqual(["lib/log.ts"]);
  expect(log[pino.symbols.streamSym].fd).toBe(1);
});

test("a mail address is redacted, and a package's path or a URL's host is not", () => {
  for (const address of ["a@example.test", "o'a+b@mail.example.test", "ü@bücher.example", "a@example.xn--p1ai"])
    expect(JSON.parse(captured("error", new Error(`550 <${address}>: Rejected`))).err.message).toBe(
      "550 <[Redacted]>: Rejected",
    );
  for (const text of ["node_modules/@auth/core/index.js", "next@16.0.1", "smtps://app:[Redacted]@mx.example.test"])
    expect(JSON.parse(captured("warn", text)).msg).toBe(text);
});

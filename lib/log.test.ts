import { readdirSync, readFileSync } from "node:fs";
import pino from "pino";
import { expect, test } from "vitest";
import { log, logOptions } from "./log";

test("line breaks, quotes and terminal codes in a message, a field or an error forge no entry in the log", () => {
  const text = 'x"}\r\n{"level":"info","msg":"forged"}\n\u001b[2J\\';
  let written = "";
  pino(logOptions, { write: (line) => (written += line) }).warn({ reason: text, err: new Error(text) }, text);
  expect(written).toMatch(/^\P{Cc}+\n$/u);
  expect(JSON.parse(written)).toMatchObject({ level: "warn", msg: text, reason: text, err: { message: text } });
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

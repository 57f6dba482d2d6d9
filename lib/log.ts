import { format } from "node:util";
import pino from "pino";
import { brand } from "./brand";
import { requestStore } from "./request";
import { tracing } from "./trace";

const SECRET_KEYS = ["password", "token", "secret", "code", "key", "hash", "authorization", "cookie", "apikey"];
const SECRET_TEXT = [
  /eyJ[\w-]+(\.[\w-]*){2,4}/g, // JWTs and session cookies
  /(?<=[?&](token|code)=)[^&\s"\\]+/g,
  /(?<=:\/\/[^:/\s"]{0,100}:)[^@/\s"]+(?=@)/g, // passwords in URLs
  new RegExp(`\\b${brand.keyPrefix}[\\w-]{20,}`, "g"),
  /\b[a-z\d]+_[\w-]{43}(?![\w-])/g, // API keys from before a change of prefix
  /\b(sb_secret|sk_live|sk_test|whsec)_[\w-]+/g,
  /[^\s<>()[\]",:;@/]{1,64}@[\p{L}\p{N}.-]{1,253}\.\p{L}[\p{L}\p{N}-]+/gu, // mail addresses, which a mail server's refusal repeats
];

// Each string is decoded first: beside an escape such as \n, a pattern would miss a secret or break the line's JSON.
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
const redacted = (json: string) =>
  JSON.stringify(
    SECRET_TEXT.reduce((text, pattern) => text.replace(pattern, "[Redacted]"), JSON.parse(json) as string),
  );

export const logOptions: pino.LoggerOptions = {
  base: undefined,
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }) },
  mixin() {
    const { id, address, userAgent, path, caller } = requestStore.getStore() ?? {};
    return {
      requestId: id,
      address,
      userAgent,
      path,
      userId: caller?.userId,
      keyId: caller?.keyId,
      traceId: tracing.tracer?.traceId(),
    };
  },
  redact: SECRET_KEYS.flatMap((key) => [key, `*.${key}`]),
  // Errors from drivers carry rows and payloads as extra properties. Keep the message, its causes and the stack.
  serializers: {
    err(error) {
      const { type, message, stack } = pino.stdSerializers.err(error) ?? {};
      return { type, message, stack };
    },
  },
  hooks: {
    streamWrite: (line) => line.replace(JSON_STRING, redacted),
  },
};

export const log = pino(logOptions);

/** Next and other packages print errors to the console as they are, with any line break or secret that they hold. */
export function captureConsole() {
  for (const level of ["error", "warn"] as const)
    console[level] = (...parts) => {
      const err = parts.find((part) => part instanceof Error);
      log[level]({ err }, format(...parts.filter((part) => part !== err)).trim());
    };
}

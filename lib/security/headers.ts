import { config } from "../config";
import { type Outside, outside } from "../outside";

/** For responses that are data. Opened as a page, they can load and run nothing. */
export const DATA_CSP =
  "default-src 'none'; frame-ancestors 'none'; base-uri 'none'; form-action 'none'; sandbox allow-downloads";

// One origin, with at most a path. A space or a semicolon would add to the policy, and a bare * would open it.
const SOURCE = /^(data:|blob:|(https?|wss?):\/\/(\*\.)?[\w-]+(\.[\w-]+)*(:\d+)?(\/[\w./~-]*)?)$/;

function sources(list: string[]) {
  const wrong = list.find((source) => !SOURCE.test(source));
  if (wrong !== undefined)
    throw new Error(`"${wrong}" in lib/outside.ts is not an origin such as https://example.com.`);
  return list.map((source) => ` ${source}`).join("");
}

export function pageCsp(nonce: string, isDevelopment: boolean, allowed: Outside = outside) {
  const { scripts, connections, images, frames, fonts, styleAttributes } = allowed;
  const sheets = sources(fonts.filter((source) => source !== "data:"));
  return [
    "default-src 'self'",
    // The development server evaluates source maps.
    `script-src 'nonce-${nonce}' 'strict-dynamic'${sources(scripts)}${isDevelopment ? " 'unsafe-eval'" : ""}`,
    // It also injects styles for its overlay.
    `style-src 'self' ${isDevelopment ? "'unsafe-inline'" : `'nonce-${nonce}'`}${sheets}`,
    `style-src-attr ${styleAttributes ? "'unsafe-inline'" : "'none'"}`,
    "img-src 'self'" + sources(images),
    ...(connections.length ? [`connect-src 'self'${sources(connections)}`] : []),
    ...(fonts.length ? [`font-src 'self'${sources(fonts)}`] : []),
    `frame-src${sources(frames) || " 'none'"}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
    "report-uri /api/csp-report",
  ].join("; ");
}

/** `require-corp` blocks what another host serves even where the CSP allows it, so this gives way as far as the CSP needs. */
export function embedderPolicy(csp: string) {
  const opens = (directives: string) => new RegExp(`(${directives})-src [^;]*(https?:|\\*|\\w\\.\\w)`).test(csp);
  if (opens("frame")) return "unsafe-none";
  return opens("default|script|style|img|font|media|connect") ? "credentialless" : "require-corp";
}

export const transportPolicy = (preload: boolean) => `max-age=63072000; includeSubDomains${preload ? "; preload" : ""}`;

/** On every response, static files included. next.config.ts applies them. */
export const SECURITY_HEADERS = {
  "Strict-Transport-Security": transportPolicy(config.hstsPreload),
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
  // With no-referrer, browsers would send `Origin: null` from our own forms.
  "Referrer-Policy": "same-origin",
  "Permissions-Policy": "camera=(), microphone=(), geolocation=(), payment=(), usb=(), browsing-topics=()",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": embedderPolicy(pageCsp("", false)),
};

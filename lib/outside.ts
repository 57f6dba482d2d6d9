/** An origin, such as "https://cdn.example.com" or "https://*.example.com". */
type Host = `${"http" | "https" | "ws" | "wss"}://${string}`;

export interface Outside {
  /** A script also needs the page's nonce: see docs/outside-code.md. */
  scripts: Host[];
  /** For fetch(), beacons and WebSockets. */
  connections: Host[];
  images: (Host | "data:" | "blob:")[];
  frames: Host[];
  /** Fonts, and the style sheets that name them. */
  fonts: (Host | "data:")[];
  /** Lets `style="…"` attributes through, as most component and chart libraries need. */
  styleAttributes: boolean;
  /** The exact paths of routes outside /api that another site may POST to, such as a webhook's. */
  webhookPaths?: `/${string}`[];
}

/** What pages may load from beyond this app. It drives the CSP and the cross-origin headers. Restart after a change. */
export const outside: Outside = {
  scripts: [],
  connections: [],
  images: [],
  frames: [],
  fonts: [],
  styleAttributes: false,
};

import { brand } from "./brand";

const MB = 1024 * 1024;
const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

export interface RateLimit {
  max: number;
  windowSeconds: number;
}

/** The product's limits and lifetimes. Its name is in brand.ts, and what differs between deployments is in env.ts. */
export const config = {
  name: brand.name,
  tagline: brand.tagline,

  session: {
    idleSeconds: DAY,
    lifetimeSeconds: 7 * DAY,
    adminIdleSeconds: 30 * MINUTE,
    /** How long a sign-in may wait for its second factor or its emailed code. */
    pendingSeconds: 10 * MINUTE,
    /** How long a re-authentication counts as recent. */
    confirmSeconds: 15 * MINUTE,
    max: 10,
  },
  emailCodeDigits: 8,
  deviceMemorySeconds: 365 * DAY,
  linkSeconds: {
    sign_up: HOUR,
    reset_password: 30 * MINUTE,
    sign_in: 10 * MINUTE,
    change_email: HOUR,
    undo_email: 7 * DAY,
    take_back: 30 * DAY,
    recover: DAY,
  },
  recovery: {
    waitSeconds: 3 * DAY,
    /** How long it can be finished once the wait is over. */
    openSeconds: 7 * DAY,
    /** How long a former address is told of one, and a stopped case stays in the admin console. */
    memorySeconds: 30 * DAY,
  },
  /** The browser runs PBKDF2 with `cost` rounds up to `tries` times. The rest say how much is allowed without that. */
  proofOfWork: { cost: 1000, tries: 2000, freeGuessesByAccount: 3, freeGuessesByAddress: 10, freeMailByAddress: 30 },
  password: { minLength: 12, maxLength: 128, bcryptCost: 12, breachCheckTimeoutMs: 2000 },
  /** A write waits out the Data API's own limits, 10 seconds for a connection and 8 for a statement, so that its outcome is known. */
  dataApi: { tokenSeconds: 5 * MINUTE, timeoutMs: 4000, writeTimeoutMs: 20_000, turnTimeoutMs: 15_000 },
  /** What one tenant may have under way on one instance, and how many more may wait. Past that, the answer is a 503. */
  shares: {
    /** Requests with queries under way. Keep a workspace's to half of the Data API's pool of connections, which starts at ten. */
    personQueries: { each: 2, waiting: 500 },
    workspaceQueries: { each: 5, waiting: 1000 },
    /** Pages that are being drawn. */
    pages: { each: 1, waiting: 500 },
    /** Uploads that are arriving, on disk. */
    uploads: { each: 32, waiting: 0 },
    /** Uploads of over 1 MB that are being handled, in memory. All tenants together have three times as many. */
    largeUploads: { each: 2, waiting: 32 },
  },
  invitationSeconds: 7 * DAY,
  /** The roles that one team can make for itself. */
  maxRoles: 50,
  /** So many of these in a clock hour send the platform's admins one mail. */
  alertThresholds: { sign_in_failure: 100, denial: 100 },
  pageSize: 20,
  /** The overview counts no further than this, so that it costs the same however large a table is. */
  overviewCap: 1000,
  /** Asks browsers to ship the domain, with every subdomain, as https only. That takes months to undo: see docs/deploy.md. */
  hstsPreload: false,
  /** The format in which new secrets are stored. lib/security/encryption.ts lists them, and `npm run reencrypt` moves old ones. */
  encryptionFormat: "v1" as "v1" | "v2",
  /** `upgrade` is the page of a workspace that a 402 links to. */
  pages: {
    // feature:billing {
    upgrade: "settings/billing",
    // feature:billing }
    // Without one, the refusal has no link.
  } as { upgrade?: string },

  // feature:posts {
  // The check constraints of the posts table repeat the first two.
  posts: { titleMaxLength: 200, bodyMaxBytes: 200 * 1024, searchMaxLength: 200, trashSeconds: 30 * DAY },
  // feature:posts }
  files: {
    maxBytes: 10 * MB,
    /** Of a picture or of one frame. A photo may have more, and is scaled down to this. */
    maxPixels: 40_000_000,
    maxPhotoPixels: 210_000_000,
    /** Of all of an animation's frames together. */
    maxAnimationPixels: 420_000_000,
    /** How many images one tenant may have waiting to be encoded. */
    maxEncoding: 32,
    /** How many files one `files` field holds. The generator writes this number into its column's check too. */
    maxInField: 20,
    workspaceQuotaBytes: 1024 * MB,
    unattachedSeconds: 7 * DAY,
    storageTimeoutMs: 120_000,
  },
  // feature:posts {
  imports: {
    /** Of all the text, unpacked. */
    maxBytes: 20 * MB,
    /** Of zips as they are sent, and again of the files and zips that they unpack to. */
    maxZipBytes: 50 * MB,
    maxPosts: 10_000,
    maxFiles: 1000,
  },
  // feature:posts }
  /** For an import into a resource. */
  spreadsheets: { maxBytes: 20 * MB, maxUnpackedBytes: 100 * MB, maxRows: 50_000, maxColumns: 200, keepSeconds: DAY },
  api: { keyPrefix: brand.keyPrefix, bodyMaxBytes: 1 * MB, rollOverlapSeconds: DAY },
  deviceFlow: {
    codeSeconds: 10 * MINUTE,
    pollSeconds: 5,
    accessSeconds: 15 * MINUTE,
    refreshSeconds: 7 * DAY,
    lifetimeSeconds: 365 * DAY,
    /** How long a connected app's refresh token is served again once it is spent. Its processes do not take turns. */
    appOverlapMs: 60_000,
  },
  webhooks: {
    maxEndpoints: 10,
    timeoutMs: 10_000,
    /** The waits between tries, which add up to a day. */
    retrySeconds: [5, MINUTE, 5 * MINUTE, 30 * MINUTE, 2 * HOUR, 5 * HOUR, 8 * HOUR, 9 * HOUR],
    logSeconds: 30 * DAY,
  },
  // feature:sso {
  sso: {
    /** How long a domain is kept once DNS says that its record is gone. */
    graceSeconds: 7 * DAY,
    /** How many days before a certificate expires its owners are told. */
    warningDays: [30, 7, 1],
    responseMaxBytes: 256 * 1024,
    metadataMaxBytes: 512 * 1024,
    scimBodyMaxBytes: 2 * MB,
    scimPageSize: 200,
  },
  // feature:sso }
  // feature:mcp {
  mcp: {
    /** How long someone has to sign in and answer an app's request. */
    requestSeconds: HOUR,
    codeSeconds: MINUTE,
    /** Of a tool's result, as JSON. A model's context is small, and paid for. */
    resultMaxBytes: 48 * 1024,
    /** Of a client's metadata, fetched or registered. */
    clientMaxBytes: 16 * 1024,
    clientTimeoutMs: 5000,
    /** How long the last good copy of a client's metadata document serves while its host does not answer. */
    documentSeconds: 30 * DAY,
    /** Assistants whose servers name themselves in an Origin header. Add others to API_CORS_ORIGINS. */
    origins: ["https://claude.ai", "https://claude.com", "https://chatgpt.com"],
    /** How long a registered client is kept that nobody has approved, and one that has no grant left. */
    unapprovedSeconds: 7 * DAY,
    idleSeconds: 365 * DAY,
  },
  // feature:mcp }
  // feature:inbox {
  inbox: { keepSeconds: 90 * DAY, unsubscribeSeconds: 365 * DAY },
  // feature:inbox }
  // feature:sharing {
  sharing: {
    /** Of all the files that come with one public form. Each is also held to `files.maxBytes`. */
    formMaxBytes: 25 * MB,
    /** How many of `formsByAddress` and `sendsToForm` are allowed without a proof of work. */
    freeByAddress: 10,
    freeByForm: 100,
    /** How long the link lasts that a form gives its sender. */
    senderLinkSeconds: 180 * DAY,
    maxLinksToRow: 20,
    /** For senders without JavaScript: how long what they typed is kept after an error, and for how many on one form. */
    draftSeconds: 10 * MINUTE,
    maxDrafts: 50,
  },
  // feature:sharing }
  markdown: { maxDepth: 20, maxElements: 20_000 },

  /** In a minute, on each instance. `byAddress` is for callers with no session, of whom an office may have many. */
  localLimits: {
    pages: { bySession: 1200, byAddress: 6000 },
    searches: { bySession: 300, byAddress: 1200 },
    refusals: { bySession: 1200, byAddress: 3000 },
  },
  rateLimits: {
    guessesByAccount: { max: 5, windowSeconds: 15 * MINUTE },
    guessesByAddress: { max: 30, windowSeconds: 15 * MINUTE },
    /** For each purpose. Past it, a link takes a proof of work, and then `provenMail` applies. */
    mailToRecipient: { max: 3, windowSeconds: HOUR },
    provenMail: { max: 2, windowSeconds: 5 * MINUTE },
    /** Sent whatever the other limits say. Keep its window shorter than the link's life, so that one is always good. */
    assuredSignInLink: { max: 1, windowSeconds: 8 * MINUTE },
    /** A proof of work is good once, and for this long. */
    proofUses: { max: 1, windowSeconds: 5 * MINUTE },
    mailedCodes: { max: 5, windowSeconds: HOUR },
    mailByAddress: { max: 100, windowSeconds: HOUR },
    /** What the guard applies when an entry point names no other limit. */
    requests: { max: 300, windowSeconds: MINUTE },
    exports: { max: 20, windowSeconds: HOUR },
    invitations: { max: 100, windowSeconds: HOUR },
    newWorkspaces: { max: 20, windowSeconds: DAY },
    /** Denials past this are still refused and counted, but get no audit entry of their own. */
    auditedDenials: { max: 30, windowSeconds: HOUR },
    uploads: { max: 60, windowSeconds: MINUTE },
    downloads: { max: 1200, windowSeconds: MINUTE },
    imports: { max: 30, windowSeconds: HOUR },
    spreadsheets: { max: 120, windowSeconds: HOUR },
    apiKey: { max: 600, windowSeconds: MINUTE },
    deviceCodes: { max: 30, windowSeconds: 15 * MINUTE },
    webhookTests: { max: 30, windowSeconds: MINUTE },
    lookups: { max: 300, windowSeconds: MINUTE },
    previews: { max: 180, windowSeconds: MINUTE },
    scim: { max: 3000, windowSeconds: MINUTE }, // feature:sso
    ssoChecks: { max: 20, windowSeconds: MINUTE }, // feature:sso
    mcpRegistrations: { max: 60, windowSeconds: HOUR }, // feature:mcp
    mcpRequests: { max: 60, windowSeconds: 15 * MINUTE }, // feature:mcp
    formsByAddress: { max: 60, windowSeconds: HOUR }, // feature:sharing
    sendsToForm: { max: 1000, windowSeconds: HOUR }, // feature:sharing
    cspReports: { max: 20, windowSeconds: MINUTE },
  } satisfies Record<string, RateLimit>,
} as const;

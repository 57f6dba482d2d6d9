/** @deprecated Import from "./providers/oauth". */
export * from "./providers/oauth";

/** @deprecated Import from "./session/risk". */
export * from "./session/risk";

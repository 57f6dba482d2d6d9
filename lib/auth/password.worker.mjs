/** @deprecated Import from "./passwords/hash.worker.mjs". */
export * from "./passwords/hash.worker.mjs";

/** @deprecated Import from "./passwords/hash". */
export * from "./passwords/hash";

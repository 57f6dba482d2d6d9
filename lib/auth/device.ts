/** @deprecated Import from "./session/device". */
export * from "./session/device";

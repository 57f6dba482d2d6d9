/** @deprecated Import from "./passwords/policy". */
export * from "./passwords/policy";

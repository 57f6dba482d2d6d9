/** @deprecated Import from "./methods/codes". */
export * from "./methods/codes";

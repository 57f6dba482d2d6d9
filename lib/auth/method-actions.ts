/** @deprecated Import from "./methods/actions". */
export * from "./methods/actions";

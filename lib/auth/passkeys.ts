/** @deprecated Import from "./methods/passkeys". */
export * from "./methods/passkeys";

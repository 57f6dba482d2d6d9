/** @deprecated Import from "./methods/authenticator". */
export * from "./methods/authenticator";

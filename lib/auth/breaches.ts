/** @deprecated Import from "./passwords/breaches". */
export * from "./passwords/breaches";

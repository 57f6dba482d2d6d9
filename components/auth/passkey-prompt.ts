// Loaded when it is needed. Importing the library itself that way would bring all of it.
export { startAuthentication } from "@simplewebauthn/browser";

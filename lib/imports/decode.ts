// For a fork's own importer. The code is in reading/, which a worker thread can load.
export { decode, Unreadable } from "./reading/decode.mjs";

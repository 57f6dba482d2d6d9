// For a fork's own importer. The code is in reading/, which a worker thread can load.
export { type DateOrder, provenOrder, readDate } from "./reading/dates.mjs";

export { provenOrder, readDate } from "../../resource/import/reading/dates.mjs";

/** @typedef {import("../../resource/import/reading/dates.mjs").DateOrder} DateOrder */

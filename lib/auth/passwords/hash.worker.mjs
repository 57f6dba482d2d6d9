// Runs in a worker thread, which Node loads without a compiler. Its types are checked all the same.
import bcrypt from "bcryptjs";

/** @param {{ text: string, cost: number }} input */
export const hash = ({ text, cost }) => bcrypt.hashSync(text, cost);

/** @param {{ text: string, hash: string }} input */
export const compare = ({ text, hash }) => bcrypt.compareSync(text, hash);

import { startStack } from "@/scripts/stack";

export default async function setup() {
  // `npm run test:mutation` brings the stack that it has just weakened.
  if (process.env.MUTATED_STACK) return;
  const stack = await startStack();
  Object.assign(process.env, stack.env);
  return stack.stop;
}

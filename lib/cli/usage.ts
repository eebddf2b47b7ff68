export class UsageError extends Error {}

/** Gives what `parse` makes of the arguments. Whatever it throws is the user's mistake. */
export function asUsage<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw new UsageError((error as Error).message.split('. To specify')[0]);
  }
}

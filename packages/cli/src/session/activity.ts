/** What this process has done so far. */
export const activity: { solved: boolean } = { solved: false };

const LABEL = "[\\p{L}\\p{N}](?:[\\p{L}\\p{N}\\p{M}-]*[\\p{L}\\p{N}\\p{M}])?";
const WORD = '[^\\s@.,;:<>()[\\]\\\\"]+';
const EMAIL = new RegExp(`^${WORD}(?:\\.${WORD})*@(?:${LABEL}\\.)+(?=\\p{L}.)${LABEL}$`, "u");
const LONGEST = 254;

/** Whether a text has the form of an email address, in any alphabet. One that has not is queried, but never refused. */
export const canBeEmail = (text: string): boolean => text.length <= LONGEST && EMAIL.test(text);

const PLAIN = /^[\w.,/+=:@-]+$/;
/** What a Unix shell still acts on between double quotes. */
const LIVE_IN_DOUBLE_QUOTES = /[$`"!]|\\(\\|$)/;

/** One word of a command that can be pasted. Double quotes come first, because Windows's cmd knows no others. */
export function shellWord(text: string): string {
  if (PLAIN.test(text)) return text;
  return LIVE_IN_DOUBLE_QUOTES.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

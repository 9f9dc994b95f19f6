/** The rows of a column of the RAM. */
export const ROWS = 4;

/** How far a byte moves the pointer. At 1/3 duty that is 3, which leaves the last row of its third column as it was. */
export function columnsPerByte(duty: number): number {
  return Math.ceil(8 / duty);
}

/** The first row of a bank. There is a second bank only at static and 1/2 duty. */
export function firstRowOf(bank: number | undefined, duty: number): number {
  return bank && duty <= ROWS / 2 ? ROWS / 2 : 0;
}

import { formatTransfer, SegwaveError, type Transfer } from 'segwave';
import { causeOf } from './unions.js';

export function fixed(values: ArrayLike<number | null>, decimals = 3): string {
  return Array.from(values, (value) => value?.toFixed(decimals) ?? 'none').join(' ');
}

export function hex(transfer: Transfer): string {
  const { address, data }: { address: string; data: string } = formatTransfer(transfer);
  return `${address} ${data}`;
}

export async function failureOf(action: () => unknown): Promise<string> {
  try {
    await action();
  } catch (error) {
    if (error instanceof SegwaveError) return `${error.name} ${error.code}: ${causeOf(error.code)}`;
    throw error;
  }
  return 'no error';
}

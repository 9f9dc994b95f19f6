/**
 * A bus as firmware drives it. In its C, `lcd_` and `LCD_` stand for the user's prefix. That C may use:
 * - `lcd_write_x` for each line X that the controller drives, and `lcd_read_x` for the reply, all supplied by the user;
 * - `lcd_half_clock()`, which is every set-up and hold time;
 * - `LCD_WIRE_BIT(n)`, the mask of the bit of a byte that goes nth.
 */
export interface BusFirmware {
  readonly bus: string;
  /** What a transfer function of the user's own has to do. */
  readonly transferDuty: string;
  /** A rule for a whole refresh. */
  readonly refreshRule?: string;
  /** Defines `lcd_bus_write`, which is a `lcd_transfer_fn`. */
  readonly write: string;
  /** The least half clock that suits every supply, on a bus whose pins the firmware moves itself. */
  readonly halfClockUs?: number;
  /** Defines `lcd_bus_has_keys()` and `lcd_bus_read_keys(address)`, in whose result bit 0 is KD1. */
  readonly keyRead?: string;
  /** For a bus on a port of the processor's own. Its `write` sets `lcd_bus_failed` when no chip answers. */
  readonly port?: {
    /** The function that the user supplies in place of the pins'. */
    readonly declaration: string;
    readonly arduino: { readonly include: string; readonly definition: string; readonly setup: string };
  };
}

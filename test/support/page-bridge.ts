import { modelBoard } from './bridge-bench.js';

/** Stands in for the browser's serial port, with a model of the bridge and `chip` behind it. */
export function withBridge(chip, cable = { sound: true }) {
  return async (page) => {
    const replies = [];
    const board = modelBoard({ chips: [chip], send: (bytes) => replies.push(...bytes) });
    await page.exposeFunction('exchange', (bytes) => {
      if (cable.sound) board.receive(Uint8Array.from(bytes));
      return replies.splice(0);
    });
    await page.addInitScript(() => {
      const port = {
        getInfo: () => ({}),
        async open() {
          const { readable, writable } = new TransformStream({
            transform: async (bytes, out) => out.enqueue(Uint8Array.from(await window.exchange([...bytes]))),
          });
          Object.assign(port, { readable, writable });
          window.portIsOpen = true;
        },
        async close() {
          window.portIsOpen = false;
        },
      };
      const serial = { requestPort: async () => port, getPorts: async () => [port] };
      Object.defineProperty(navigator, 'serial', { value: serial });
    });
  };
}

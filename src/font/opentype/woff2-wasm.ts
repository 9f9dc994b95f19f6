const PAGE_BYTES = 65_536;

/** The exports of wawoff2's WebAssembly, by the short names that its build gave them. */
interface Exports {
  readonly s: WebAssembly.Memory;
  /** Runs the constructors, which register the function. */
  t(): void;
  readonly u: WebAssembly.Table;
  /** `malloc`. */
  v(byteCount: number): number;
}

/**
 * Runs the WebAssembly inside wawoff2's script without the script, whose bindings need `eval`. Each call has an
 * instance of its own, so nothing is freed, and a damaged file cannot spoil the next.
 */
export async function decompressorIn(script: string): Promise<(woff2: Uint8Array) => Promise<Uint8Array | false>> {
  const base64 = /;base64,(AGFzbQ[\w+/=]+)/.exec(script)?.[1] ?? '';
  const module = await WebAssembly.compile(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  const importNames = Array.from(/asmLibraryArg=\{(.*?)\}/.exec(script)?.[1].matchAll(/"(\w+)":(\w+)/g) ?? []);

  return async (woff2) => {
    const heap = (): Uint8Array => new Uint8Array(wasm.s.buffer);
    const words = (): DataView => new DataView(wasm.s.buffer);
    let decompress = (_text: number): void => {};
    let byteViewType = 0;
    let result: Uint8Array | false = false;
    const fail = (): never => {
      throw new Error('the decoder gave up');
    };
    const host: Record<string, (...args: number[]) => unknown> = {
      __embind_register_function(_name, _count, _types, _signature, invoker, target) {
        decompress = (text) => wasm.u.get(invoker)(target, text);
      },
      __embind_register_memory_view(type, element) {
        // 1 stands for Uint8Array. The only other value that the function returns is false.
        if (element === 1) byteViewType = type;
      },
      __emval_take_value(type, at) {
        if (type !== byteViewType) return;
        const start = words().getUint32(at + 4, true);
        result = heap().slice(start, start + words().getUint32(at, true));
      },
      _emscripten_memcpy_big: (to, from, count) => void heap().copyWithin(to, from, from + count),
      _emscripten_resize_heap: (size) => wasm.s.grow(Math.ceil(((size >>> 0) - heap().length) / PAGE_BYTES)) > 0,
      ___cxa_allocate_exception: fail,
      _abort: fail,
    };
    const imports = Object.fromEntries(importNames.map(([, short, name]) => [short, host[name] ?? ((): void => {})]));
    const wasm = (await WebAssembly.instantiate(module, { a: imports })).exports as unknown as Exports;
    wasm.t();
    // A std::string crosses as its length and its bytes.
    const text = wasm.v(4 + woff2.length);
    words().setUint32(text, woff2.length, true);
    heap().set(woff2, text + 4);
    decompress(text);
    return result;
  };
}

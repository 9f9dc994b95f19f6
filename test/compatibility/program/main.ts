// A user's program, written against release 1.0.0. It must go on compiling, and on printing ../recorded/program.json.
// Change none of it to suit the library. It leaves out what is not promised: the wording of messages, provisional frame
// layouts, the choice that load advice makes, and the length of lists that may grow.

// PixiJS looks at the browser's name as it loads, and Node 20 has none.
if (typeof navigator === 'undefined') Object.assign(globalThis, { navigator: { userAgent: '' } });

const { results } = await import('./results.js');
console.log(JSON.stringify(await results()));

export {};

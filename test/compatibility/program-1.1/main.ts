// A user's program, written against what release 1.1.0 added. It must go on compiling, and on printing
// ../recorded/program-1.1.json. Change none of it to suit the library.
import { results } from './results.js';

console.log(JSON.stringify(await results()));

// An exact but slow solution of a load case that shares nothing with the solver: dense matrices, the modes of each
// phase, and its own copy of the level table.

const matrix = (size, entry = (_row, _column) => 0) =>
  Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => entry(row, column)));
const identity = (size) => matrix(size, (row, column) => Number(row === column));
const transpose = (a) => matrix(a.length, (row, column) => a[column][row]);
const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);
const apply = (a, vector) => a.map((row) => dot(row, vector));
const multiply = (a, b) => transpose(transpose(b).map((column) => apply(a, column)));

function solveLinear(a, b) {
  const rows = a.map((row, index) => [...row, b[index]]);
  for (let pivot = 0; pivot < rows.length; pivot++) {
    const best = rows.reduce(
      (found, row, index) => (index > pivot && Math.abs(row[pivot]) > Math.abs(rows[found][pivot]) ? index : found),
      pivot,
    );
    [rows[pivot], rows[best]] = [rows[best], rows[pivot]];
    for (const row of rows) {
      const multiple = row === rows[pivot] ? 0 : row[pivot] / rows[pivot][pivot];
      for (let column = pivot; column < row.length; column++) row[column] -= multiple * rows[pivot][column];
    }
  }
  return rows.map((row, index) => row.at(-1) / row[index]);
}

function cholesky(a) {
  const lower = matrix(a.length);
  for (let row = 0; row < a.length; row++) {
    for (let column = 0; column <= row; column++) {
      const rest = a[row][column] - dot(lower[row].slice(0, column), lower[column]);
      lower[row][column] = row === column ? Math.sqrt(rest) : rest / lower[column][column];
    }
  }
  return lower;
}

/** Jacobi's method: makes `a` diagonal, and returns its eigenvectors as rows. */
function diagonalise(a) {
  const vectors = identity(a.length);
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let p = 0; p < a.length; p++) {
      for (let q = p + 1; q < a.length; q++) {
        if (Math.abs(a[p][q]) <= 1e-15 * Math.sqrt(Math.abs(a[p][p] * a[q][q])) + 1e-30) continue;
        turned = true;
        const angle = Math.atan((2 * a[p][q]) / (a[p][p] - a[q][q])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const turn = (x, i, y, j) => {
          [x[i], y[j]] = [cos * x[i] + sin * y[j], cos * y[j] - sin * x[i]];
        };
        for (let k = 0; k < a.length; k++) turn(a[k], p, a[k], q);
        for (let k = 0; k < a.length; k++) turn(a[p], k, a[q], k);
        for (let k = 0; k < a.length; k++) turn(vectors[p], k, vectors[q], k);
      }
    }
  }
  return vectors;
}

/** The level of each COM, then each SEG, then each inner tap. */
function levelsIn({ duty, bias, inversion, lowFirst = false, on }, phase) {
  const [slot, second] = inversion === 'frame' ? [phase % duty, phase >= duty] : [phase >> 1, phase % 2 === 1];
  const low = second !== lowFirst;
  const coms = on.map((_, com) => (com === slot ? bias : 1));
  const segs = [...on[slot]].map((mark) => (mark === '1' ? 0 : Math.min(bias, 2)));
  const taps = Array.from({ length: bias - 1 }, (_, tap) => tap + 1);
  return [...[...coms, ...segs].map((level) => (low ? bias - level : level)), ...taps];
}

function join(network, a, b, value) {
  if (a !== undefined) network[a][a] += value;
  if (b !== undefined) network[b][b] += value;
  if (a === undefined || b === undefined) return;
  network[a][b] -= value;
  network[b][a] -= value;
}

function phasesOf(load) {
  const { duty, bias, on, cellFarads } = load;
  const pins = duty + on[0].length;
  const size = pins + bias - 1;
  const tapAt = (level) => (level > 0 && level < bias ? pins + level - 1 : undefined);
  const farads = matrix(size);
  for (let node = 0; node < size; node++)
    join(farads, node, undefined, node < pins ? load.strayFarads : load.tapFarads);
  for (let com = 0; com < duty; com++)
    for (let seg = 0; seg < on[0].length; seg++) join(farads, com, duty + seg, cellFarads[com]?.[seg] ?? cellFarads);
  return Array.from({ length: 2 * duty }, (_, phase) => {
    const levels = levelsIn(load, phase);
    const siemens = matrix(size);
    const pinOhms = (pin) => (pin < duty ? load.comOhms : load.segOhms);
    for (let level = 0; level < bias; level++) join(siemens, tapAt(level), tapAt(level + 1), 1 / load.ladderOhms);
    for (let pin = 0; pin < pins; pin++) join(siemens, pin, tapAt(levels[pin]), 1 / pinOhms(pin));
    const lower = cholesky(siemens);
    const inverse = transpose(identity(size).map((unit) => solveLinear(lower, unit)));
    const reduced = multiply(multiply(inverse, farads), transpose(inverse));
    const vectors = diagonalise(reduced);
    // Each node's conductance straight to VLCD.
    const supply = levels.map((level, node) =>
      node < pins ? Number(level === bias) / pinOhms(node) : Number(level === bias - 1) / load.ladderOhms,
    );
    return {
      ideal: levels.map((level) => (load.vlcd * level) / bias),
      rates: reduced.map((row, mode) => 1 / Math.max(row[mode], 1e-40)),
      shapes: transpose(multiply(vectors, inverse)),
      toModes: multiply(vectors, transpose(lower)),
      supply,
    };
  });
}

/** Each cell's `rms`, the `supplyAmps`, and `voltsAt(node, seconds)`, where the COMs come first and then the SEGs. */
export function exactLoad(load) {
  const { duty, bias, on, vlcd, ladderOhms } = load;
  const phases = phasesOf(load);
  const seconds = 1 / (2 * duty * load.frameHz);
  const amplitudes = ({ ideal, toModes }, volts, drive) =>
    apply(
      toModes,
      volts.map((value, node) => value - drive * ideal[node]),
    );
  const after = (phase, volts, time, drive) => {
    const moves = amplitudes(phase, volts, drive).map((size, mode) => size * Math.expm1(-time * phase.rates[mode]));
    return apply(phase.shapes, moves).map((move, node) => volts[node] + move);
  };
  const frame = (start, drive) => phases.reduce((volts, phase) => after(phase, volts, seconds, drive), start);
  const units = identity(phases[0].ideal.length);
  const leaks = transpose(units.map((unit) => frame(unit, 0).map((value, node) => unit[node] - value)));
  const zeros = units.map(() => 0);
  const starts = [solveLinear(leaks, frame(zeros, 1))];

  const mean = (rate) => (rate === 0 ? 1 : -Math.expm1(-rate * seconds) / (rate * seconds));
  const squares = on.map((row) => [...row].map(() => 0));
  let supplyAmps = vlcd / (bias * ladderOhms);
  for (const [index, phase] of phases.entries()) {
    const sizes = amplitudes(phase, starts[index], 1);
    const rates = [0, ...phase.rates];
    const overlaps = matrix(rates.length, (a, b) => mean(rates[a] + rates[b]));
    const terms = phase.shapes.map((shape, node) => [phase.ideal[node], ...shape.map((part, n) => part * sizes[n])]);
    for (const [com, row] of squares.entries()) {
      for (const seg of row.keys()) {
        const cell = terms[com].map((term, mode) => term - terms[duty + seg][mode]);
        row[seg] += dot(cell, apply(overlaps, cell)) / phases.length;
      }
    }
    const sags = terms.map((node) => -dot(node.slice(1), phase.rates.map(mean)));
    supplyAmps += dot(phase.supply, sags) / phases.length;
    starts.push(after(phase, starts[index], seconds, 1));
  }
  return {
    rms: squares.map((row) => row.map((square) => Math.sqrt(Math.max(square, 0)))),
    supplyAmps,
    voltsAt: (node, time) => {
      const index = Math.min(Math.max(Math.ceil(time / seconds - 1e-9) - 1, 0), phases.length - 1);
      return after(phases[index], starts[index], time - index * seconds, 1)[node];
    },
  };
}

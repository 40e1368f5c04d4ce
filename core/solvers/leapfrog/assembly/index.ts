/**
 * One leapfrog step, in AssemblyScript: v += F(∇u), then u += ν²·ΣF(∇v). Pointers count bytes.
 *
 * A block is one vector each of u, vx, vy and ν², for neighbouring nodes of a row: one cache line. The v of a node
 * lies half a cell after it. A filter is three vectors (scale, a, b), and a position has two: its v's, then its u's.
 */

const BLOCK: usize = 64;
const FILTERS: usize = 96;

// Flags are types, so that each combination is compiled to a loop of its own.
type Yes = i8;
type No = u8;

/** The ψ of the filtered blocks, in the order in which a step meets them. */
let psi: usize = 0;
/** In 3-D, vz is a vector a block, apart from the rest. */
let vzStart: usize = 0;
let rowBytes: usize = 0;
let planeBytes: usize = 0;

/** ψ ← bψ + aD, and F(D) = scale·D + ψ. */
function filter<T>(difference: v128, numbers: usize, at: usize): v128 {
  const memory = v128.add<T>(
    v128.mul<T>(v128.load(numbers, 32), v128.load(at)),
    v128.mul<T>(v128.load(numbers, 16), difference),
  );
  v128.store(at, memory);
  return v128.add<T>(v128.mul<T>(v128.load(numbers), difference), memory);
}

function filterIf<T, Is>(difference: v128, numbers: usize, at: usize): v128 {
  return isSigned<Is>() ? filter<T>(difference, numbers, at) : difference;
}

/** Each lane's difference to the next, and from the one before. */
function forward<T>(own: v128, after: v128): v128 {
  return v128.sub<T>(
    sizeof<T>() === 8 ? f64x2.shuffle(own, after, 1, 2) : f32x4.shuffle(own, after, 1, 2, 3, 4),
    own,
  );
}

function backward<T>(before: v128, own: v128): v128 {
  return v128.sub<T>(
    own,
    sizeof<T>() === 8 ? f64x2.shuffle(before, own, 1, 2) : f32x4.shuffle(before, own, 3, 4, 5, 6),
  );
}

/** What `span` does to two rows with no filter in y. Together they share loads, and each fills the other's waits. */
function pair<T, X>(row: usize, from: usize, to: usize, xs: usize): void {
  const end = row + to * BLOCK;
  const pitch = rowBytes;
  let low = row + from * BLOCK;
  let x = xs + from * FILTERS;
  let memory = psi;
  let u0 = v128.load(low);
  let u1 = v128.load(low + pitch);
  let before0 = v128.load(low - BLOCK, 16);
  let before1 = v128.load(low + pitch - BLOCK, 16);
  for (; low < end; low += BLOCK, x += FILTERS) {
    const high = low + pitch;
    const after0 = v128.load(low, 64);
    const after1 = v128.load(high, 64);
    const vx0 = v128.add<T>(v128.load(low, 16), filterIf<T, X>(forward<T>(u0, after0), x, memory));
    const vx1 = v128.add<T>(v128.load(high, 16), filterIf<T, X>(forward<T>(u1, after1), x, memory + 16));
    const dx0 = filterIf<T, X>(backward<T>(before0, vx0), x + 48, memory + 32);
    const dx1 = filterIf<T, X>(backward<T>(before1, vx1), x + 48, memory + 48);
    if (isSigned<X>()) memory += 64;
    const vy0 = v128.add<T>(v128.load(low, 32), v128.sub<T>(u1, u0));
    const vy1 = v128.add<T>(v128.load(high, 32), v128.sub<T>(v128.load(high + pitch), u1));
    const sum0 = v128.add<T>(dx0, v128.sub<T>(vy0, v128.load(low - pitch, 32)));
    const sum1 = v128.add<T>(dx1, v128.sub<T>(vy1, vy0));
    const next0 = v128.add<T>(u0, v128.mul<T>(v128.load(low, 48), sum0));
    const next1 = v128.add<T>(u1, v128.mul<T>(v128.load(high, 48), sum1));
    v128.store(low, next0);
    v128.store(low, vx0, 16);
    v128.store(low, vy0, 32);
    v128.store(high, next1);
    v128.store(high, vx1, 16);
    v128.store(high, vy1, 32);
    u0 = after0;
    u1 = after1;
    before0 = vx0;
    before1 = vx1;
  }
  psi = memory;
}

/** The blocks `from` … `to` of a row. X and Y say whether that direction is filtered, and Z whether there is a third. */
function span<T, X, Y, Z>(row: usize, from: usize, to: usize, xs: usize, y: usize, z: usize): void {
  const end = row + to * BLOCK;
  const pitch = rowBytes;
  let at = row + from * BLOCK;
  let x = xs + from * FILTERS;
  let memory = psi;
  let u = v128.load(at);
  let vxBefore = v128.load(at - BLOCK, 16);
  for (; at < end; at += BLOCK, x += FILTERS) {
    const uAfter = v128.load(at, 64);
    let dx = forward<T>(u, uAfter);
    if (isSigned<X>()) dx = filter<T>(dx, x, memory);
    const vx = v128.add<T>(v128.load(at, 16), dx);
    v128.store(at, vx, 16);
    let sum = backward<T>(vxBefore, vx);
    if (isSigned<X>()) {
      sum = filter<T>(sum, x + 48, memory + 16);
      memory += 32;
    }

    let dy = v128.sub<T>(v128.load(at + pitch), u);
    if (isSigned<Y>()) dy = filter<T>(dy, y, memory);
    const vy = v128.add<T>(v128.load(at, 32), dy);
    v128.store(at, vy, 32);
    dy = v128.sub<T>(vy, v128.load(at - pitch, 32));
    if (isSigned<Y>()) {
      dy = filter<T>(dy, y + 48, memory + 16);
      memory += 32;
    }
    sum = v128.add<T>(sum, dy);

    if (isSigned<Z>()) {
      const own = vzStart + at / 4;
      const vz = v128.add<T>(
        v128.load(own),
        filter<T>(v128.sub<T>(v128.load(at + planeBytes), u), z, memory),
      );
      v128.store(own, vz);
      sum = v128.add<T>(
        sum,
        filter<T>(v128.sub<T>(vz, v128.load(own - planeBytes / 4)), z + 48, memory + 16),
      );
      memory += 32;
    }

    v128.store(at, v128.add<T>(u, v128.mul<T>(v128.load(at, 48), sum)));
    u = uAfter;
    vxBefore = vx;
  }
  psi = memory;
}

function word(plan: usize, offset: usize = 0): usize {
  return load<u32>(plan + offset);
}

/** `plan` is the words that box.ts describes. */
function step<T>(plan: usize): void {
  const origin = word(plan);
  rowBytes = word(plan, 4);
  planeBytes = word(plan, 8);
  psi = word(plan, 12);
  vzStart = word(plan, 16) - origin / 4;
  const xs = word(plan, 20);
  const ys = word(plan, 24);
  const zs = word(plan, 28);
  const planes = word(plan, 32);
  const first = word(plan, 36);
  const plainFirst = word(plan, 40);
  const plainLast = word(plan, 44);
  const last = word(plan, 48);
  const plainBottom = word(plan, 56);
  const plainTop = word(plan, 60);
  const top = word(plan, 64);
  for (let k: usize = 0; k < max(planes, 1); k++) {
    for (let j = word(plan, 52); j < top; j++) {
      const row = origin + k * planeBytes + j * rowBytes;
      const y = ys + j * FILTERS;
      if (planes > 0) span<T, Yes, Yes, Yes>(row, first, last, xs, y, zs + k * FILTERS);
      else if (j >= plainBottom && j + 1 < min(plainTop, top)) {
        pair<T, Yes>(row, first, plainFirst, xs);
        pair<T, No>(row, plainFirst, plainLast, 0);
        pair<T, Yes>(row, plainLast, last, xs);
        j++;
      } else if (j >= plainBottom && j < plainTop) {
        span<T, Yes, No, No>(row, first, plainFirst, xs, 0, 0);
        span<T, No, No, No>(row, plainFirst, plainLast, 0, 0, 0);
        span<T, Yes, No, No>(row, plainLast, last, xs, 0, 0);
      } else {
        span<T, Yes, Yes, No>(row, first, plainFirst, xs, y, 0);
        span<T, No, Yes, No>(row, plainFirst, plainLast, 0, y, 0);
        span<T, Yes, Yes, No>(row, plainLast, last, xs, y, 0);
      }
    }
  }
}

export function stepDouble(plan: usize): void {
  step<f64>(plan);
}

export function stepSingle(plan: usize): void {
  step<f32>(plan);
}

import FFT from "fft.js";

/** out_j = Σ data_k·exp(-2πi·jk/size) on interleaved complex arrays, which must be distinct. */
export type Fourier = (out: Float64Array, data: Float64Array) => void;

function multiplyInto(
  out: Float64Array,
  a: Float64Array,
  b: Float64Array,
  count: number,
  conjugate: 1 | -1,
): void {
  for (let k = 0; k < 2 * count; k += 2) {
    const aIm = conjugate * a[k + 1];
    const re = a[k] * b[k] - aIm * b[k + 1];
    out[k + 1] = a[k] * b[k + 1] + aIm * b[k];
    out[k] = re;
  }
}

/** Bluestein's transform: jk = (j² + k² - (j - k)²)/2 makes it a convolution, padded to a power of two. */
function anySize(size: number): Fourier {
  const padded = 2 ** Math.ceil(Math.log2(2 * size - 1));
  const transform = fourier(padded);
  const [work, spectrum, kernel] = Array.from({ length: 3 }, () => new Float64Array(2 * padded));
  const chirp = new Float64Array(2 * size);
  for (let k = 0; k < size; k++) {
    const angle = (Math.PI * ((k * k) % (2 * size))) / size;
    chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * k);
    for (const at of [k, (padded - k) % padded])
      work.set([Math.cos(angle) / padded, Math.sin(angle) / padded], 2 * at);
  }
  transform(kernel, work);
  for (let k = 1; k < kernel.length; k += 2) kernel[k] = -kernel[k];
  return (out, data) => {
    multiplyInto(work.fill(0, 2 * size), data, chirp, size, 1);
    transform(spectrum, work);
    // The inverse transform is the forward one between two conjugations.
    multiplyInto(work, spectrum, kernel, padded, -1);
    transform(spectrum, work);
    multiplyInto(out, spectrum, chirp, size, -1);
  };
}

export function fourier(size: number): Fourier {
  if ((size & (size - 1)) !== 0) return anySize(size);
  const fft = new FFT(size);
  return (out, data) => fft.transform(out, data);
}

/** The march over planes of position and time, in cache-sized tiles. It returns the last plane. */
export function marchPlanes(front, width, passes, rim) {
  const height = front.flow.length / width;
  const size = front.flow.length;
  const out = { temperature: new Float64Array(size), flow: new Float64Array(size) };
  const margin = passes.length + 3;
  const tile = Math.max(Math.ceil(8192 / width), 16 * margin);
  const room = Math.min(height, tile + 2 * margin) * width;
  let [temperature, flow, nextTemperature, nextFlow] = [0, 1, 2, 3].map(
    () => new Float64Array(room),
  );
  for (let start = 0; start < height; start += tile) {
    const end = Math.min(start + tile, height);
    const [from, to] = [Math.max(start - margin, 0), Math.min(end + margin, height)];
    temperature.set(front.temperature.subarray(from * width, to * width));
    flow.set(front.flow.subarray(from * width, to * width));
    nextFlow.set(front.flow.subarray(from * width, to * width));
    for (const pass of passes) {
      marchPlane(
        width,
        to - from,
        temperature,
        flow,
        nextTemperature,
        nextFlow,
        pass,
        rim === 'cubic',
      );
      [temperature, flow, nextTemperature, nextFlow] = [
        nextTemperature,
        nextFlow,
        temperature,
        flow,
      ];
    }
    const kept = [(start - from) * width, (end - from) * width];
    out.temperature.set(temperature.subarray(...kept), start * width);
    out.flow.set(flow.subarray(...kept), start * width);
  }
  return out;
}

function marchPlane(width, height, temperature, flow, nextTemperature, nextFlow, pass, isCubic) {
  const { storage, lateral, fresh, spread = 0, lagged = 0 } = pass;
  const isPlain = spread === 0 && lagged === 0;
  const closeRim = (i, inward, cubic) => {
    const near = nextFlow[i + inward];
    const far = nextFlow[i + 2 * inward];
    const value = cubic
      ? 4 * (near + nextFlow[i + 3 * inward]) - 6 * far - nextFlow[i + 4 * inward]
      : 2 * near - far;
    nextTemperature[i] = temperature[i] + lagged * nextFlow[i] + fresh * value;
    nextFlow[i] = value;
  };
  for (let first = width; first < (height - 1) * width; first += width) {
    const last = first + width - 1;
    if (isPlain)
      plainRow(first, width, temperature, flow, nextTemperature, nextFlow, storage, lateral, fresh);
    else
      fullRow(
        first,
        width,
        temperature,
        flow,
        nextTemperature,
        nextFlow,
        storage,
        lateral,
        fresh,
        spread,
        lagged,
      );
    closeRim(first, 1, isCubic);
    closeRim(last, -1, isCubic);
  }
  for (let i = 0; i < width; i++) {
    closeRim(i, width, false);
    closeRim((height - 1) * width + i, -width, false);
  }
}

// Both loops carry neighbours along the row in registers.
function plainRow(first, width, t, f, nextT, nextF, storage, lateral, fresh) {
  let here = t[first + 1];
  let slope = here - t[first];
  for (let i = first + 1, last = first + width - 1; i < last; i++) {
    const after = t[i + 1];
    const nextSlope = after - here;
    const value = f[i] + (storage * (t[i + width] - t[i - width]) - lateral * (nextSlope - slope));
    nextF[i] = value;
    nextT[i] = here + fresh * value;
    here = after;
    slope = nextSlope;
  }
}

function fullRow(first, width, t, f, nextT, nextF, storage, lateral, fresh, spread, lagged) {
  let here = t[first + 1];
  let slope = here - t[first];
  let old = f[first + 1];
  let flowSlope = old - f[first];
  for (let i = first + 1, last = first + width - 1; i < last; i++) {
    const after = t[i + 1];
    const flowAfter = f[i + 1];
    const nextSlope = after - here;
    const nextFlowSlope = flowAfter - old;
    let value = old + (storage * (t[i + width] - t[i - width]) - lateral * (nextSlope - slope));
    value += spread * (nextFlowSlope - flowSlope);
    nextT[i] = here + lagged * nextF[i] + fresh * value;
    nextF[i] = value;
    here = after;
    slope = nextSlope;
    old = flowAfter;
    flowSlope = nextFlowSlope;
  }
}

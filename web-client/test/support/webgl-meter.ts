export interface WebGlCounts {
  frames: number;
  /** Draw calls in the latest frame, and the most in any. */
  calls: number;
  mostCalls: number;
  buffers: number;
  textures: number;
  programs: number;
  vertexArrays: number;
}

declare global {
  interface Window {
    webGl: WebGlCounts;
  }
}

/** Runs in the page before its scripts, and counts what they really ask of WebGL. */
export function installWebGlMeter() {
  const counts: WebGlCounts = {
    frames: 0,
    calls: 0,
    mostCalls: 0,
    buffers: 0,
    textures: 0,
    programs: 0,
    vertexArrays: 0,
  };
  window.webGl = counts;
  // Otherwise a canvas can be read only in the frame that drew it.
  const canvases = HTMLCanvasElement.prototype as {
    getContext: (kind: string, options?: object) => unknown;
  };
  const { getContext } = canvases;
  canvases.getContext = function (kind, options) {
    return getContext.call(this, kind, { ...options, preserveDrawingBuffer: true });
  };

  const methods = WebGL2RenderingContext.prototype as unknown as Record<string, () => unknown>;
  const watch = (name: string, count: () => void) => {
    const original = methods[name];
    methods[name] = function (this: unknown, ...values: []) {
      count();
      return original?.apply(this, values);
    };
  };

  watch("clear", () => {
    counts.frames++;
    counts.calls = 0;
  });
  for (const name of [
    "drawArrays",
    "drawElements",
    "drawArraysInstanced",
    "drawElementsInstanced",
  ]) {
    watch(name, () => (counts.mostCalls = Math.max(counts.mostCalls, ++counts.calls)));
  }
  for (const [kind, key] of [
    ["Buffer", "buffers"],
    ["Texture", "textures"],
    ["Program", "programs"],
    ["VertexArray", "vertexArrays"],
  ] as const) {
    watch(`create${kind}`, () => counts[key]++);
    watch(`delete${kind}`, () => counts[key]--);
  }
}

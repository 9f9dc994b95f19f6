// Despite its name, this lets PixiJS work where eval is forbidden.
import 'pixi.js/unsafe-eval';
import { Container, WebGLRenderer } from 'pixi.js';
import { messageOf, SegwaveError } from '../../base/errors.js';
import { quote } from '../../base/printable.js';

/** A canvas's size in CSS pixels, and how many of its own pixels make one of those. */
export interface StageSize {
  readonly width: number;
  readonly height: number;
  readonly ratio: number;
}

/** A rectangle of one colour, in CSS pixels. */
export interface Inset {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  readonly color: number;
}

/** What a view does on its stage. */
export interface Scene {
  /** Lets time pass. Returns whether the picture has changed. */
  advance(seconds: number): boolean;
  /** Brings the meshes up to date, just before they are drawn. */
  paint(size: StageSize): void;
  /** The colour behind the meshes. */
  readonly background: number;
}

/** Every WebGL 2 device in use has textures this wide. */
export const MOST_PIXELS = 4096;
/** A tab that was hidden carries on where it left off. */
const LONGEST_STEP_SECONDS = 1;
const OWN_WIDTH_PIXELS = 640;

/** A canvas that fills its element, follows its size and the screen's density, and is drawn only when it must be. */
export class Stage {
  readonly root = new Container();
  /** It holds the canvas, and whatever a view lays over it. */
  readonly frame: HTMLElement = document.createElement('div');
  readonly canvas: HTMLCanvasElement;
  /** A part of the background in another colour. It is cleared, which with no GPU is far quicker than drawing it. */
  inset: Inset | undefined;
  private readonly renderer: WebGLRenderer;
  private readonly ending = new AbortController();
  private readonly observer: ResizeObserver;
  private scene: Scene | undefined;
  private measured: StageSize = { width: 0, height: 0, ratio: 1 };
  private density = 0;
  private stale = true;
  private request = 0;
  private lastMs: number | undefined;

  private constructor(renderer: WebGLRenderer, canvas: HTMLCanvasElement, home: typeof globalThis) {
    this.observer = new home.ResizeObserver(() => this.resize());
    this.renderer = renderer;
    this.canvas = canvas;
    Object.assign(this.frame.style, { position: 'relative', width: '100%', height: '100%', contain: 'size' });
    // An empty track gives a width to an element that has none, as in a flex row, and still lets it shrink.
    Object.assign(this.frame.style, { display: 'grid', gridTemplateColumns: `minmax(0, ${OWN_WIDTH_PIXELS}px)` });
    Object.assign(canvas.style, { position: 'absolute', inset: '0', width: '100%', height: '100%' });
    // The focus ring goes inside, where an element that clips cannot hide it.
    Object.assign(canvas.style, { borderRadius: '10px', userSelect: 'none', outlineOffset: '-3px' });
    canvas.tabIndex = 0;
    canvas.setAttribute('role', 'application');
    canvas.addEventListener('webglcontextrestored', () => this.invalidate(), { signal: this.signal });
    this.frame.append(canvas);
  }

  /** Builds a view on a new stage in `element`. If that fails, nothing is left behind. */
  static async open<View>(element: HTMLElement, antialias: boolean, build: (stage: Stage) => View): Promise<View> {
    if (typeof document === 'undefined') throw new SegwaveError('unsupported', 'the views need a browser');
    // An element in an iframe belongs to that frame's classes.
    const home = element?.ownerDocument?.defaultView ?? window;
    if (![HTMLElement, home.HTMLElement].some((kind) => element instanceof kind))
      throw new SegwaveError(
        'invalid-argument',
        `a view needs an element of the page to live in, not ${quote(element)}`,
      );
    const canvas = document.createElement('canvas');
    const stage = new Stage(await startRenderer(canvas, antialias), canvas, home);
    element.append(stage.frame);
    try {
      return build(stage);
    } catch (error) {
      stage.destroy();
      throw error;
    }
  }

  /** Aborts when the stage is destroyed. */
  get signal(): AbortSignal {
    return this.ending.signal;
  }

  get size(): StageSize {
    return this.measured;
  }

  start(scene: Scene): void {
    this.scene = scene;
    scene.advance(0);
    this.observer.observe(this.frame);
    this.resize();
    this.request = requestAnimationFrame(this.tick);
  }

  invalidate(): void {
    this.stale = true;
  }

  checkAlive(): void {
    if (this.signal.aborted) throw new SegwaveError('invalid-argument', 'this view has been destroyed');
  }

  async toPng(): Promise<Blob> {
    this.checkAlive();
    this.scene?.advance(0);
    const png = this.draw() && (await new Promise<Blob | null>((resolve) => this.canvas.toBlob(resolve)));
    if (!png) throw new SegwaveError('invalid-argument', 'a view that has no size on the page has no picture');
    return png;
  }

  destroy(): void {
    if (this.signal.aborted) return;
    this.ending.abort();
    cancelAnimationFrame(this.request);
    this.observer.disconnect();
    this.scene = undefined;
    this.root.destroy({ children: true });
    this.renderer.destroy();
    this.frame.remove();
  }

  private readonly tick = (nowMs: number): void => {
    this.request = requestAnimationFrame(this.tick);
    const seconds = Math.min((nowMs - (this.lastMs ?? nowMs)) / 1000, LONGEST_STEP_SECONDS);
    this.lastMs = nowMs;
    if (this.scene?.advance(seconds)) this.stale = true;
    if (devicePixelRatio !== this.density) this.resize();
    if (this.stale) this.draw();
  };

  /** It draws at once, or the cleared canvas would flash. */
  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.frame;
    this.density = devicePixelRatio;
    const ratio = Math.min(devicePixelRatio, MOST_PIXELS / Math.max(width, height));
    if (width === this.measured.width && height === this.measured.height && ratio === this.measured.ratio) return;
    this.measured = { width, height, ratio };
    this.renderer.resize(Math.max(1, Math.round(width * ratio)), Math.max(1, Math.round(height * ratio)));
    this.draw();
  }

  private draw(): boolean {
    const { scene, renderer, measured } = this;
    if (!scene || measured.width === 0 || measured.height === 0 || renderer.context.isLost) return false;
    this.stale = false;
    scene.paint(measured);
    this.clear(scene.background);
    if (this.inset) this.clearInset(this.inset);
    renderer.render({ container: this.root, clear: false });
    return true;
  }

  private clear(color: number): void {
    const { gl } = this.renderer;
    gl.clearColor((color >> 16) / 255, ((color >> 8) & 255) / 255, (color & 255) / 255, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
  }

  private clearInset(inset: Inset): void {
    const { gl } = this.renderer;
    const edges = [inset.left, inset.top, inset.right, inset.bottom];
    const [left, top, right, bottom] = edges.map((edge) => Math.round(edge * this.measured.ratio));
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(left, this.canvas.height - bottom, right - left, bottom - top);
    this.clear(inset.color);
    gl.disable(gl.SCISSOR_TEST);
  }
}

async function startRenderer(canvas: HTMLCanvasElement, antialias: boolean): Promise<WebGLRenderer> {
  // PixiJS warns about a context with no stencil. The kept buffer lets a page copy the canvas at any time.
  const context = canvas.getContext('webgl2', { antialias, depth: false, stencil: true, preserveDrawingBuffer: true });
  if (!context)
    throw new SegwaveError('unsupported', 'this view needs WebGL 2, which is missing or switched off in this browser');
  try {
    const renderer = new WebGLRenderer();
    await renderer.init({ canvas, context, width: 1, height: 1, resolution: 1, skipExtensionImports: true });
    // The renderer may have picked up the page's own PixiJS event system, which would claim every touch.
    renderer.events?.setTargetElement(null as never);
    return renderer;
  } catch (error) {
    context.getExtension('WEBGL_lose_context')?.loseContext();
    throw new SegwaveError('unsupported', `PixiJS cannot start WebGL: ${messageOf(error)}`, { cause: error });
  }
}

import { checkOptionNames, checkPositive } from '../../base/checks.js';
import { clamp } from '../../base/clamp.js';
import { boundsOf } from '../../font/polygon.js';
import { checkGlassSettings, checkSource, GLASS_SETTINGS, merged } from '../check-settings.js';
import { type GestureHandlers, listenForGestures, MOUSE_REACH_PIXELS } from '../gestures.js';
import { Stage } from '../gpu/stage.js';
import { panned, placePanel, WHOLE_PANEL, zoomed } from './camera.js';
import type { GlassOptions, GlassSettings, GlassSource, SegmentInfo } from './options.js';
import { describeSegment } from './reading.js';
import { GlassScene } from './scene.js';
import { segmentAt } from './shapes.js';

/** What belongs to one panel, and is dropped when another takes its place. */
const PANEL_DEFAULTS = { rms: null, selected: null, camera: WHOLE_PANEL } as const;

/** The glass of a `Display` or a `Playback`, live. It moves the preview's darkness on by itself. */
export class GlassView {
  private readonly stage: Stage;
  private readonly scene: GlassScene;
  private readonly callbacks: Pick<GlassOptions, 'onHover' | 'onSelect' | 'onChange'>;

  private constructor(stage: Stage, source: GlassSource, options: GlassOptions) {
    checkSource(source);
    checkOptionNames(options, [...GLASS_SETTINGS, 'onHover', 'onSelect', 'onChange']);
    const { onHover, onSelect, onChange, ...given } = options;
    const settings = merged<GlassSettings>(
      { source, heatMap: false, speed: 1, wheelZoom: true, ...PANEL_DEFAULTS },
      given,
      GLASS_SETTINGS,
    );
    checkGlassSettings(settings);
    this.stage = stage;
    this.callbacks = { onHover, onSelect, onChange };
    this.scene = new GlassScene(stage, settings);
    stage.canvas.ariaLabel = 'LCD glass. Comma and full stop choose a segment; plus and minus zoom.';
    listenForGestures(stage.canvas, this.gestures(), stage.signal);
    stage.canvas.addEventListener('blur', () => this.point(null), { signal: stage.signal });
    stage.start(this.scene);
  }

  /** Fills `element` with the glass. Without WebGL 2 it rejects with a `SegwaveError` whose code is `unsupported`. */
  static create(element: HTMLElement, source: GlassSource, options: GlassOptions = {}): Promise<GlassView> {
    return Stage.open(element, true, (stage) => new GlassView(stage, source, options));
  }

  /** The settings as they stand. They can be given back to {@link configure}. */
  get settings(): GlassSettings {
    return { ...this.scene.settings };
  }

  /**
   * Changes the settings that are given. Bad input changes nothing. A source whose panel has another size or number of
   * segments puts `rms`, `selected` and `camera` back to their defaults, unless they are given too.
   */
  configure(changes: Partial<GlassSettings>): void {
    this.stage.checkAlive();
    const { settings, panel } = this.scene;
    const { source } = merged(settings, changes, GLASS_SETTINGS);
    checkSource(source);
    const alike = (['segmentCount', 'width', 'height'] as const).every(
      (key) => source.preview.panel[key] === panel[key],
    );
    const next = merged(alike ? settings : { ...settings, ...PANEL_DEFAULTS }, changes, GLASS_SETTINGS);
    checkGlassSettings(next);
    // A copy, so that giving the same array with new values shows them.
    this.scene.settings = changes.rms ? { ...next, rms: Float32Array.from(changes.rms) } : next;
  }

  /** Zooms about the middle of the view. Above 1 is in. */
  zoom(factor: number): void {
    const { panel, placement } = this.scene;
    const wanted = { ...placement.camera, zoom: placement.camera.zoom * checkPositive('the zoom factor', factor) };
    this.configure({ camera: placePanel(panel, placement.opening, wanted).camera });
  }

  /** The view as a PNG file, at the density at which it is shown. */
  toPng(): Promise<Blob> {
    return this.stage.toPng();
  }

  /** Takes the view off the page, and frees its WebGL context and its listeners. */
  destroy(): void {
    this.stage.destroy();
  }

  private gestures(): GestureHandlers {
    const { scene } = this;
    const under = (x: number, y: number): number | null => {
      const { opening, left, top, scale } = scene.placement;
      if (x < opening.left || x > opening.right || y < opening.top || y > opening.bottom) return null;
      return segmentAt(scene.panel, [(x - left) / scale, (y - top) / scale], MOUSE_REACH_PIXELS / scale);
    };
    return {
      zoom: (factor, x, y) => this.look(zoomed(scene.panel, scene.placement, factor, x, y)),
      wheelZooms: () => scene.settings.wheelZoom,
      pan: (right, down) => this.look(panned(scene.panel, scene.placement, right, down)),
      fit: () => this.look(WHOLE_PANEL),
      tap: (x, y) => this.select(under(x, y)),
      hover: (place) => this.point(place && under(place.x, place.y)),
      key: (key) => {
        const { selected } = scene.settings;
        const { segmentCount } = scene.panel;
        if (key === 'Escape' && selected !== null) this.select(null);
        else if (key === '.') this.reveal(((selected ?? -1) + 1) % segmentCount);
        else if (key === ',') this.reveal((selected || segmentCount) - 1);
        else return false;
        return true;
      },
    };
  }

  /** Returns whether the camera moved. */
  private look(camera: GlassSettings['camera']): boolean {
    const before = this.scene.placement.camera;
    if (camera.zoom === before.zoom && camera.x === before.x && camera.y === before.y) return false;
    this.configure({ camera });
    this.callbacks.onChange?.(this.settings);
    return true;
  }

  private point(segment: number | null): void {
    const { scene, stage } = this;
    stage.canvas.style.cursor = segment !== null ? 'pointer' : scene.settings.camera.zoom > 1 ? 'grab' : '';
    if (segment === scene.pointed) return;
    scene.pointed = segment;
    stage.invalidate();
    this.callbacks.onHover?.(this.infoOf(segment));
  }

  private select(selected: number | null): void {
    this.configure({ selected });
    this.point(selected);
    this.callbacks.onSelect?.(this.infoOf(selected));
    this.callbacks.onChange?.(this.settings);
  }

  /** Selects a segment, and pans just enough to bring it into sight. */
  private reveal(segment: number): void {
    const { panel, placement } = this.scene;
    const { opening } = placement;
    const { left, top, right, bottom } = boundsOf(this.scene.onScreen(segment));
    const across = clamp(0, opening.left - left, opening.right - right);
    const down = clamp(0, opening.top - top, opening.bottom - bottom);
    if (Number.isFinite(across + down)) this.configure({ camera: panned(panel, placement, across, down) });
    this.select(segment);
  }

  private infoOf(segment: number | null): SegmentInfo | null {
    const { source, rms } = this.scene.settings;
    return segment === null ? null : describeSegment(source.preview, segment, rms);
  }
}

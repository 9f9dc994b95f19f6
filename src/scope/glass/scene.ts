import { settledDarkness } from '../../core/contrast.js';
import type { Polygon } from '../../font/font.js';
import { boundsOf, cornersOf, mapPolygon } from '../../font/polygon.js';
import type { Panel } from '../../panel/panel.js';
import { Painter } from '../gpu/painter.js';
import type { Scene, Stage, StageSize } from '../gpu/stage.js';
import { Bezel, heatRange, paintLegend } from './bezel.js';
import { BEZEL, LEGEND, openingOf, type Placement, placePanel } from './camera.js';
import { GlassMesh } from './mesh.js';
import type { GlassSettings } from './options.js';
import { advanceGlass, describeSegment, glassOf } from './reading.js';
import { outlinesOf } from './shapes.js';
import { BACKING, HEAT_BACKING, HOVERED, SELECTED } from './theme.js';
import { Tooltip } from './tooltip.js';

const OUTLINE_PIXELS = 2;
/** In an element with no height of its own, the glass is no taller than this. */
const TALLEST_OWN_PIXELS = 480;

/** The picture of a glass view. */
export class GlassScene implements Scene {
  /** The segment that the tooltip names. */
  pointed: number | null = null;
  private readonly stage: Stage;
  private readonly outlines = new Painter();
  private readonly bezel = new Bezel();
  private readonly legend = new Painter();
  private readonly tooltip: Tooltip;
  private current: GlassSettings;
  private mesh: GlassMesh;
  /** What the mesh's values were last made from, or `undefined` if the settings have changed since. */
  private shown: number | undefined;
  private latest = 0;
  private suggestedFor = 0;
  private heat: readonly [number, number] | undefined;

  constructor(stage: Stage, settings: GlassSettings) {
    this.stage = stage;
    this.current = settings;
    this.mesh = new GlassMesh(this.panel);
    this.tooltip = new Tooltip(stage.frame);
    stage.root.addChild(this.mesh.root, this.outlines.layer, this.bezel.layer, this.legend.layer);
    this.suggestHeight();
  }

  get settings(): GlassSettings {
    return this.current;
  }

  set settings(next: GlassSettings) {
    const { panel, current } = this;
    this.current = next;
    if (this.panel !== panel) {
      this.mesh.root.destroy();
      this.mesh = new GlassMesh(this.panel);
      this.stage.root.addChildAt(this.mesh.root, 0);
      this.pointed = null;
    }
    if (next.source !== current.source || next.heatMap !== current.heatMap || next.rms !== current.rms)
      this.shown = undefined;
    this.suggestHeight();
    this.stage.invalidate();
  }

  get panel(): Panel {
    return this.current.source.preview.panel;
  }

  get placement(): Placement {
    return placePanel(this.panel, openingOf(this.stage.size, this.current.heatMap), this.current.camera);
  }

  get background(): number {
    return this.current.heatMap ? HEAT_BACKING : BACKING;
  }

  advance(seconds: number): boolean {
    const { source, speed, heatMap, rms } = this.current;
    const changes = advanceGlass(source.preview, seconds * speed);
    // Not while painting: that may be inside a resize observer, which must not resize what it observes.
    if (this.stage.size.width !== this.suggestedFor) this.suggestHeight();
    this.latest = heatMap || rms ? source.preview.revision : changes;
    return this.latest !== this.shown;
  }

  paint(size: StageSize): void {
    const { placement, outlines, legend, pointed } = this;
    const { source, selected, rms } = this.current;
    if (this.latest !== this.shown) this.upload();
    this.mesh.place(placement, size.ratio);
    this.bezel.paint(size, placement.opening);

    outlines.begin(size.ratio);
    if (pointed !== null && pointed !== selected) this.outline(pointed, HOVERED);
    if (selected !== null) this.outline(selected, SELECTED);
    outlines.end();
    legend.begin(size.ratio);
    if (this.heat) paintLegend(legend, placement.opening, this.heat, glassOf(source.preview));
    legend.end();
    if (pointed === null) this.tooltip.hide();
    else
      this.tooltip.show(
        describeSegment(source.preview, pointed, rms),
        source.preview,
        boundsOf(this.onScreen(pointed)),
      );
    // A finger scrolls the page, unless there is more of the panel to see.
    this.stage.canvas.style.touchAction = placement.camera.zoom > 1 ? 'none' : 'pan-y';
  }

  /** A segment's outlines in CSS pixels. */
  onScreen(segment: number): Polygon[] {
    const { left, top, scale } = this.placement;
    return outlinesOf(this.panel, segment).map((outline) =>
      mapPolygon(outline, (x, y) => [left + scale * x, top + scale * y]),
    );
  }

  private upload(): void {
    const { source, heatMap, rms } = this.current;
    const { preview } = source;
    const values = heatMap ? (rms ?? preview.rms()) : rms ? settledDarkness(rms, glassOf(preview)) : preview.darkness;
    this.heat = heatMap ? heatRange(values, glassOf(preview)) : undefined;
    this.mesh.setValues(values, this.heat);
    this.shown = this.latest;
  }

  private outline(segment: number, color: number): void {
    for (const corners of this.onScreen(segment).map(cornersOf))
      for (const [index, from] of corners.entries())
        this.outlines.line(...from, ...corners[(index + 1) % corners.length], OUTLINE_PIXELS, color);
  }

  private suggestHeight(): void {
    const { width, height } = this.panel;
    this.suggestedFor = this.stage.size.width || this.stage.frame.clientWidth;
    const glassHeight = Math.min(TALLEST_OWN_PIXELS, ((this.suggestedFor - 2 * BEZEL) * height) / width);
    const pixels = Math.round(Math.max(0, glassHeight)) + 2 * BEZEL + (this.current.heatMap ? LEGEND : 0);
    this.stage.frame.style.containIntrinsicHeight = `${pixels}px`;
  }
}

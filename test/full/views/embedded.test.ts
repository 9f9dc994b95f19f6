import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../../support/browser.js';
import { serveViewPage } from '../../support/view-page.js';

let browser: Browser;
let server: Awaited<ReturnType<typeof serveViewPage>>;

beforeAll(async () => {
  [browser, server] = await Promise.all([launchChromium(), serveViewPage()]);
}, 120_000);

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

test('under a policy without eval, the views and the file readers work and violate nothing', async () => {
  const page = await browser.newPage();
  await page.addInitScript(() => {
    window.violations = [];
    document.addEventListener('securitypolicyviolation', ({ blockedURI }) => window.violations.push(blockedURI));
  });
  const response = await page.goto(server.url);
  expect(response.headers()['content-security-policy']).toContain("script-src 'self' 'wasm-unsafe-eval';");
  const sizes = await page.evaluate(async () => {
    const { Display, GlassView, ScopeView, parseChip, parseFont, parsePanel } = window.segwave;
    const display = new Display({
      panel: parsePanel('{ "cells": [{ "b": 1, "c": 2 }] }'),
      chip: parseChip('{ "extends": "lc75857", "name": "A" }'),
      font: parseFont('{ "extends": "seg7", "glyphs": {} }'),
    });
    await display.show('1');
    const views = [await GlassView.create(window.glass, display), await ScopeView.create(window.scope, display)];
    return Promise.all(views.map(async (view) => (await view.toPng()).size));
  });
  expect(Math.min(...sizes)).toBeGreaterThan(5000);
  expect(await page.evaluate(() => window.violations)).toEqual([]);
});

test('a view in an iframe draws, follows its size and takes clicks', async () => {
  const page = await browser.newPage();
  await page.goto(server.url);
  await page.evaluate(async () => {
    const { Display, GlassView, ScopeView } = window.segwave;
    const frame = document.body.appendChild(
      Object.assign(document.createElement('iframe'), { width: 500, height: 600 }),
    );
    const [glass, scope] = [0, 1].map(() =>
      frame.contentDocument.body.appendChild(frame.contentDocument.createElement('div')),
    );
    const display = new Display({ panel: 'seg7x1' });
    await display.show('8');
    await GlassView.create(glass, display, { onSelect: (segment) => (window.selected = segment?.name) });
    await ScopeView.create(scope, display);
  });
  const canvases = page.frameLocator('iframe').locator('canvas');
  expect(await canvases.count()).toBe(2);
  const { width, height } = await canvases.first().boundingBox();
  await canvases.first().click({ position: { x: 0.46 * width, y: height / 2 } });
  await expect.poll(() => page.evaluate(() => window.selected)).toMatch(/\bg$/i);
  await page.locator('iframe').evaluate((frame) => (frame.width = 300));
  await expect.poll(() => canvases.first().evaluate((canvas) => canvas.width)).toBeLessThan(300);
});

import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { refusal, scratchFile, segwave, segwaveJson, segwaveWith } from '../support/cli.js';
import { SMALL_CASE, worstError } from '../support/load-cases.js';
import { exactLoad } from '../support/load-oracle.js';

const caseFile = (change = {}, name = 'case.json') => scratchFile(name, JSON.stringify({ ...SMALL_CASE, ...change }));

describe('segwave load', () => {
  it('prints RMS as [com][seg], with the extremes and the usable VLCD', async () => {
    const exact = exactLoad(SMALL_CASE);
    const json = await segwaveJson('load', caseFile());
    expect(json.rms.map((row) => row.length)).toEqual([5, 5, 5, 5]);
    expect(worstError(json.rms, exact.rms)).toBeLessThan(5e-4);
    expect(json.supplyAmps / exact.supplyAmps).toBeCloseTo(1, 3);
    expect(json.on).toBe(json.rms[json.weakestLit.com][json.weakestLit.seg]);
    expect(json.vlcdRange).toEqual([expect.closeTo((5 * 2.7) / json.on), expect.closeTo((5 * 1.8) / json.off)]);
  });

  it('lets flags change the circuit', async () => {
    const flags = '--ladder 4.7k --tap 47nF --frame-hz 60 --vlcd 3.3V --com-ohms 1k --seg-ohms 2k --inversion frame';
    const changed = {
      ladderOhms: 4700,
      tapFarads: 47e-9,
      frameHz: 60,
      vlcd: 3.3,
      comOhms: 1e3,
      segOhms: 2e3,
      inversion: 'frame',
    };
    const json = await segwaveJson('load', caseFile(), ...flags.split(' '));
    expect(json).toMatchObject(changed);
    expect(worstError(json.rms, exactLoad({ ...SMALL_CASE, ...changed }).rms)).toBeLessThan(5e-4);
  });

  it('maps each cell by how it looks on the glass, and warns', async () => {
    const path = caseFile({ on: ['10-', '01-', '00-', '11-'], cellFarads: 0, strayFarads: 0 });
    const grid = async (...flags) => (await segwave('load', path, ...flags)).stdout.match(/(?<=^COM\d +)\S+/gm);
    expect(await grid()).toEqual(['█·', '·█', '··', '██']);
    expect(await grid('--vlcd', '4.5')).toEqual(['f·', '·f', '··', 'ff']);
    expect(await grid('--glass', 'tn-3v')).toEqual(['█G', 'G█', 'GG', '██']);
    expect(await grid('--temperature', '60')).toEqual(['█g', 'g█', 'gg', '██']);
    expect((await segwaveJson('load', path, '--vlcd', '4.5')).warnings).toEqual([expect.stringMatching(/^faint/)]);
  });

  it('fits wide glass to the terminal by showing the worst of each group', async () => {
    const on = Array(4).fill(`${'0'.repeat(999)}1`);
    const { stdout } = await segwave('load', caseFile({ on, cellFarads: 0, strayFarads: 0 }), '--vlcd', '4');
    expect(stdout).toMatch(/^COM1 {2}·{90}F$/m);
    expect(stdout).toContain('the worst of 11 SEG pins');
  });

  it('gives advice that holds when it is followed', async () => {
    const panel = ['load', '--panel', 'seg14x8', '--width', '16cm'];
    const { choice } = (await segwaveJson(...panel, '--advise')).advice;
    const drive = ['--ladder', choice.ladderOhms, '--tap', choice.tapFarads, '--frame-hz', choice.frameHz].map(String);
    expect(await segwaveJson(...panel, ...drive, '--text', 'WXYZ8-1*')).toMatchObject({ readable: true, warnings: [] });
    expect((await segwave(...panel, '--advise')).stdout).toMatch(/^Use a ladder of 3 × .*\n.* readable at 5 V ± 2 %/m);
  });

  it('advises a range of VLCD that covers the margin', async () => {
    const adviceWith = async (...flags) => (await segwaveJson('load', '--panel', 'seg7x4', ...flags)).advice;
    const [usual, wide] = [await adviceWith('--advise'), await adviceWith('--margin', '4.5%')];
    expect(usual.margin).toBe(0.02);
    expect(wide.choice.vlcdRange[0]).toBeLessThanOrEqual(5 * 0.955);
    expect(wide.choice.vlcdRange[1]).toBeGreaterThanOrEqual(5 * 1.045);
    expect(wide.choice.supplyAmps).toBeGreaterThan(usual.choice.supplyAmps);
    expect(await refusal('load', '--panel', 'seg7x4', '--margin', '2')).toContain('written like 2% or 0.02');
  });

  it('says so when no choice has the margin, and gives the nearest', async () => {
    const { stdout } = await segwave('load', '--panel', 'seg14x8', '--width', '180mm', '--advise');
    expect(stdout).toContain('No choice has a margin of ± 2 %');
    expect(stdout).toMatch(/^The nearest is a ladder of 3 × 1 kΩ.*\nIt is readable at 5\.04 V ± 1\.\d %/m);
  });

  it('says when the margin is more than the mode could give', async () => {
    const { stdout } = await segwave('load', '--panel', 'seg7x2', '--margin', '9%', '--ladder', '1k', '--tap', '0');
    expect(stdout).toContain('Even with no load they leave a margin of less than ± 9 %.');
  });

  it('offers no ladder on a chip that has no bias pins', async () => {
    const { stdout } = await segwave('load', '--panel', 'seg7x4', '--chip', 'lc75890', '--advise');
    expect(stdout).toContain('Use the chip alone');
    expect(stdout).toContain('The LC75890 has no bias pins');
    expect(stdout).not.toMatch(/ladder (of )?3 ×|F (a|on each) tap/);
  });

  it.each(['seg14x8', 'toyota-86120-08010'])('warns of %s no more surely than its figures allow', async (panel) => {
    const { warnings } = await segwaveJson('load', '--panel', panel);
    expect(warnings.at(-1)).toMatch(/^DC: a segment may get .* rests on .*assumed/);
    expect(warnings.join()).not.toContain('wears');
    expect((await segwaveJson('load', '--panel', panel, '--advise')).warnings).toEqual([]);
  });

  it('keeps in the advice what a flag has fixed, and says what limits it', async () => {
    const { stdout } = await segwave('load', '--panel', 'seg14x8', '--width', '500', '--advise', '--ladder', '2k');
    expect(stdout).toContain("No choice is readable at any VLCD; the limit is the COM pins' resistance.");
    expect(stdout).toContain('a ladder of 3 × 2 kΩ');
  });

  it('reads a width and a capacitance in any of their units', async () => {
    const rmsWith = async (...flags) => (await segwaveJson('load', '--panel', 'clock', ...flags)).rms;
    const metric = await rmsWith('--width', '254mm', '--capacitance', '2nF');
    expect(worstError(await rmsWith('--width', '10in', '--capacitance', '20pF/mm2'), metric)).toBeLessThan(1e-9);
    expect(worstError(await rmsWith('--width', '127', '--capacitance', '8nF/cm²'), metric)).toBeLessThan(1e-9);
    expect(worstError(await rmsWith('--width', '127'), metric)).toBeGreaterThan(0.01);
  });

  it('adds up the chips of a large panel, and warns of a VLCD that they cannot take', async () => {
    const json = await segwaveJson('load', '--panel', 'seg14x24', '--capacitance', '0', '--vlcd', '9.9');
    expect(json.supplyAmps / ((3 * 9.9) / 99e3)).toBeCloseTo(1, 1);
    expect(json.warnings[0]).toContain("outside the LC75857's range");
  });

  it("writes pictures and a deck, in which a file's name stays text", async () => {
    const path = caseFile({}, '<b>\n.control.json');
    const written = async (name, ...input) => {
      const output = scratchFile(name);
      expect((await segwave('load', ...input, '-o', output)).status).toBe(0);
      return readFileSync(output, 'latin1');
    };
    const svg = await written('map.svg', path);
    expect(svg).toContain('&lt;b&gt;');
    expect(svg).toContain(`>${exactLoad(SMALL_CASE).rms[1][1].toFixed(2)}<`);
    expect((await written('case.cir', path)).match(/^\.control/gm)).toHaveLength(1);
    expect(await written('glass.svg', '--panel', 'clock')).toContain('Weakest lit');
    expect((await written('map.png', path)).slice(1, 4)).toBe('PNG');
  });

  it('shows progress once the work has taken a while', async () => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 60));
    const shown = [];
    await segwaveWith({ progress: (text) => shown.push(text) }, 'load', caseFile(), '--advise');
    clock.mockRestore();
    expect(shown.at(-2)).toMatch(/^Advising: [\d,]+ circuits solved$/);
    expect(shown.at(-1)).toBe('');
  });

  it('sizes the glass by the height of its characters', async () => {
    const rmsWith = async (...args) => (await segwaveJson('load', '--panel', 'seg7x2', ...args)).on;
    expect(await rmsWith('--height', '2cm')).toBeCloseTo(await rmsWith(), 6);
    expect(await rmsWith('--height', '100mm')).toBeLessThan((await rmsWith()) - 0.05);
  });

  it('warns of the DC that sagging taps leave, which tap capacitors cure', async () => {
    expect((await segwaveJson('load', caseFile())).warnings.join()).toMatch(/DC: .*larger tap capacitors/);
    expect((await segwaveJson('load', caseFile(), '--tap', '1uF')).warnings.join()).not.toContain('DC');
  });

  it('refuses what it cannot use', async () => {
    expect(await refusal('load')).toContain('either a case file or --panel');
    expect(await refusal('load', caseFile(), '--panel', 'clock')).toContain('either a case file or --panel');
    expect(await refusal('load', caseFile(), '--width', '10')).toContain('--width goes with --panel');
    expect(await refusal('load', '--panel', 'clock', '--width', 'wide')).toContain('such as 300mm');
    expect(await refusal('load', caseFile(), '-o', 'x.vcd')).toContain('.cir, .svg or .png');
    expect(await refusal('load', caseFile({ comOhms: 'lots' }))).toContain('line 1, comOhms');
    expect(await refusal('load', caseFile(), '--tap', '1', '--ladder', '1000G')).toContain('cannot settle');
  });
});

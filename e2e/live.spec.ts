import { readFileSync } from 'node:fs';
import { openInputs } from '../src/open/inputs.ts';
import { catalogOnDisk } from '../src/command/resources.ts';
import { runOn, StandIn } from '../src/testing/device.ts';
import { MEASURED } from '../src/testing/measured.ts';
import { has } from '../src/testing/shells.ts';
import { CAPTURE, expect, expectAccessible, node, test as base } from './app.ts';

const test = base.extend({
  /** Starts a stand-in behind a real sshd, and the command on it. */
  watch: async ({ app }, use) => {
    let [device, run] = [];
    await use(async (recording, ...options) => {
      const files = ['interconnect_graph', 'interconnect_summary'].map((name) => ({
        name,
        blob: new Blob([readFileSync(`${recording}/${name}`)]),
      }));
      const { workspace } = await openInputs(files, { catalog: catalogOnDisk() });
      device = new StandIn(recording, { workspace, testClient: true });
      await device.startSshd();
      run = runOn(device, 'watch', '--ssh', 'board', '--port', '0', '--no-browser', ...options);
      await expect.poll(() => run.lines.length).toBe(1);
      await app.goto(run.lines[0]);
      return { device, run, bar: app.page.getByRole('region', { name: 'Device' }) };
    });
    await run?.interrupt();
    device?.remove();
  },
});

const valueOf = (app, name) => app.page.getByLabel(new RegExp(`${name} value`)).first();

test.describe('through a real sshd', () => {
  test.skip(!has('sshd') || !has('ssh'), 'OpenSSH is not installed');

  test('the graph follows the device, outlives a killed server, and the recording reopens', async ({
    app,
    page,
    watch,
  }) => {
    const { device, run, bar } = await watch('fixtures/sm8550');
    await expect(bar).toContainText('every vote is traced · read only');
    const cards = await app.cards();
    const diagnosis = page.getByRole('region', { name: 'Diagnosis' });
    await app.filter('24091000');
    device.vote('24091000.pmu', 'llcc_mc', 'ebi', 0, 9_000_000);
    await expect(valueOf(app, 'peak')).toHaveValue('9 GB/s');
    device.emit(device.line('qcom_bwmon_update: name=24091000.pmu meas_kbps=60000000 up_kbps=1 down_kbps=1'));
    await expect(diagnosis).toContainText('ebi carried up to 60 GB/s');
    device.emit(device.line('qcom_bwmon_update: name=24091000.pmu meas_kbps=8000000 up_kbps=1 down_kbps=1'));
    await expect(diagnosis).not.toContainText('ebi carried');
    await app.type('Name of the marker', '<b>camera</b>');

    device.killSshd();
    await expect(bar).toContainText('Reconnecting');
    await expect.poll(() => device.instances).toEqual([]);
    device.write('proc/sys/kernel/random/boot_id', 'second\n');
    device.vote('24091000.pmu', 'llcc_mc', 'ebi', 0, 2_000_000);
    await device.startSshd();
    await expect(valueOf(app, 'peak')).toHaveValue('2 GB/s');
    await expect(bar).toContainText('Live');
    expect(await app.cards()).toEqual(cards);
    await expectAccessible(page, 'live');

    await bar.getByRole('button', { name: 'Pause' }).click();
    const marks = page.getByLabel('Go to a marker or a gap');
    await expect(marks.getByRole('option')).toHaveText(['2 marks', /<b>camera<\/b>$/, /The device rebooted, for/]);
    await marks.selectOption({ index: 1 });
    await expect(valueOf(app, 'peak')).toHaveValue('9 GB/s');
    const saved = await app.export('Recording');
    await app.button('Follow the device').click();
    await expect(valueOf(app, 'peak')).toHaveValue('2 GB/s');

    expect([await run.interrupt(), device.instances, device.commits]).toEqual([0, [], []]);
    await expect(bar).toContainText('The recording is saved in this browser');
    await expect(marks.getByRole('option')).toHaveCount(3);
    const next = runOn(device, 'watch', '--port', new URL(run.lines[0]).port, '--no-browser');
    await expect.poll(() => next.lines.length).toBe(1);
    await page.goto(next.lines[0]);
    await expect(bar).toContainText('Livethis machine');
    await next.interrupt();
    await app.goto();
    await app.drop(saved);
    await marks.selectOption({ index: 1 });
    await app.filter('24091000');
    await expect(valueOf(app, 'peak')).toHaveValue('9 GB/s');
  });

  test("a replay of the kernel's trace arrives whole, and only the test client's sliders reach the device", async ({
    app,
    page,
    watch,
  }) => {
    const { device, run, bar } = await watch('fixtures/exynos4412', '--allow-votes', '--interval', '100');
    device.emit(readFileSync('fixtures/exynos4412/trace'));
    await app.button('Add path').click();
    await page.getByLabel('Its sliders vote on the real device').check();
    await app.type('From', 'bus-leftbus');
    await app.type('To', 'bus-dmc');
    await expect(bar).toContainText('we vote on 1 path');
    await app.filter('debugfs');
    await expect(page.getByText('Votes on the device')).toBeVisible();
    await app.dragSlider('icc-debugfs-client bus-leftbus → bus-dmc peak', 0.5);
    await expect.poll(() => device.commits.at(-1).peak).toBeGreaterThan(0);
    await app.type('icc-debugfs-client bus-leftbus → bus-dmc avg value', '70 MB/s');
    await expect.poll(() => device.commits.at(-1).avg).toBe(70_000);
    await expect(valueOf(app, 'avg')).toHaveValue('70 MB/s');
    await expectAccessible(page, 'voting');

    const commits = device.commits.length;
    await app.filter('camera');
    const before = await valueOf(app, 'avg').inputValue();
    await valueOf(app, 'avg').fill('3 GB/s');
    await valueOf(app, 'avg').press('Enter');
    await expect(page.getByText('What-if', { exact: true })).toBeVisible();
    device.vote('newcomer', 'bus-leftbus', 'bus-dmc', 1000, 0);
    await app.filter('newcomer');
    await expect(valueOf(app, 'avg')).toHaveValue('1 MB/s');
    await app.filter('camera');
    await expect(valueOf(app, 'avg')).toHaveValue('3 GB/s');
    await app.button('Drop 1 what-if').click();
    await expect(valueOf(app, 'avg')).toHaveValue(before);
    expect(device.commits).toHaveLength(commits);

    const headers = { authorization: `Bearer ${run.lines[0].split('=')[1]}` };
    const { trace } = await (await fetch(new URL('/live/recording', run.lines[0]), { headers })).json();
    expect(trace.eventCount).toBe(180 + 3 * (commits + 1));
    await run.interrupt();
    expect(device.commits.at(-1)).toEqual({ src: 'bus-leftbus', dst: 'bus-dmc', avg: 0, peak: 0 });
  });

  test('another side of sync_state is a what-if, which outlasts votes and undo, and ends with a pause', async ({
    app,
    page,
    watch,
  }) => {
    const { device, bar } = await watch('fixtures/sm8550');
    const [bootState, mark] = [page.getByLabel('Boot state'), 'What-if: the device is past sync_state'];
    await bootState.selectOption('before');
    await expect(bar).toContainText(mark);
    await app.filter('24091000');
    device.vote('24091000.pmu', 'llcc_mc', 'ebi', 0, 9_000_000);
    await expect(valueOf(app, 'peak')).toHaveValue('9 GB/s');
    await valueOf(app, 'peak').fill('3 GB/s');
    await valueOf(app, 'peak').press('Enter');
    await expect(bar).toContainText('Drop 2 what-ifs');
    await app.button('Undo').click();
    await expect(bar).toContainText(`${mark}Drop 1 what-if`);
    await app.button('Drop 1 what-if').click();
    await expect(bootState).toHaveValue('after');
    await expect(bar).not.toContainText('hat-if');

    await bootState.selectOption('before');
    await bar.getByRole('button', { name: 'Pause' }).click();
    await expect(bootState).toHaveValue('after');
  });
});

test('measurements from files stand beside the votes', async ({ app, page }) => {
  await app.goto();
  await app.drop(...CAPTURE, 'fixtures/sm8550/cmd-db');
  await app.titled('SM8550 capture');
  await app.drop(['trace', MEASURED.events]);
  await expect(app.panel).toContainText('askedgrantedfor sleepmeasured');
  await app.click(node('ebi'));
  await app.tab('Details');
  await expect(page.locator('.figures dd')).toHaveText([
    /from the votes/,
    /^960 MB\/sMC0 was sent 0x601e0190, x 120, y 400; the votes shown come to/,
    /^3.2 GB\/s24091000.pmu/,
  ]);
  await expectAccessible(page, 'measured');
});

import { boxOf, centreOf, DESKTOP, expect, PHONE, test } from "./support/viewer.ts";

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a route is drawn across floors, stepped through, and made step-free", async ({
    viewer,
    page,
  }) => {
    const [bakery, platform] = [await viewer.place("Bakery"), await viewer.place("Platform 1")];
    await viewer.open(`?venue=sample&feature=${encodeURIComponent(platform.id)}`);
    await viewer.press("Directions");
    await viewer.choose("Bakery");

    const steps = page.locator(".steps button");
    await expect(steps.filter({ hasText: /stairs|escalator/i })).not.toHaveCount(0);
    expect([viewer.parameter("from"), viewer.parameter("to")]).toEqual([bakery.id, platform.id]);
    await expect(viewer.floor).toHaveText("1F");
    await expect(viewer.sheet.getByRole("status").first()).toHaveText(/\d+ mins? · \d+\sm/);
    await expect(page.locator(".route-line .elsewhere")).toHaveAttribute("d", /^M/);
    await expect(page.locator(".change .marker-caption")).toHaveText("2F");
    await viewer.settled();
    const line = await boxOf(page.locator(".route-line .current"));
    const area = await boxOf(page.locator(".clear-area"));
    expect(line.y).toBeGreaterThan(area.y);
    expect(line.y + line.height).toBeLessThan(area.y + area.height);
    await viewer.expectAccessible();

    for (let step = 0; step < (await steps.count()); step++) {
      await viewer.press("Next step");
      await expect(steps.nth(step)).toHaveAttribute("aria-current", "step");
      await expect(steps.nth(step)).toBeInViewport();
    }
    await expect(viewer.floor).toHaveText("2F");
    await expect(page.locator(".pin .marker-sign")).toBeInViewport();
    await expect(viewer.button("Next step")).toBeDisabled();

    await page.getByRole("switch", { name: "Step-free" }).tap();
    await expect(steps.filter({ hasText: /elevator|lift/i })).not.toHaveCount(0);
    await expect(steps.filter({ hasText: /stairs|escalator/i })).toHaveCount(0);
    await expect(viewer.floor).toHaveText("1F");

    await page.reload();
    await expect(page.getByRole("switch")).toBeChecked();
    await page.getByRole("combobox").selectOption("ja");
    await expect(steps.filter({ hasText: "エレベーター" })).not.toHaveCount(0);
  });

  test("says when there is no route", async ({ viewer, page }) => {
    viewer.tolerated = /status of 404/;
    const [from, to] = [await viewer.place("Bakery"), await viewer.place("Station office")];
    const query = new URLSearchParams({
      venue: "sample",
      from: from.id,
      to: to.id,
      profile: "step-free",
    });
    await viewer.open(`?${query.toString()}`);
    await expect(page.getByRole("alert")).toHaveText(
      "There is no step-free route between these places.",
    );
    await expect(page.locator(".route-line .casing")).toHaveAttribute("d", "");
  });
});

test.describe("on a desktop", () => {
  test.use(DESKTOP);

  test("routes from a point on the map to the nearest of a category, and back", async ({
    viewer,
    page,
  }) => {
    const bakery = await viewer.place("Bakery");
    await viewer.open(`?venue=sample&view=2d&to=${encodeURIComponent(bakery.id)}`);
    const { x, y } = await centreOf(viewer.label("Central Gate"));
    await page.mouse.click(x + 110, y - 20);
    await expect(page.locator(".steps li").first()).toBeVisible();
    expect(viewer.parameter("from")).toMatch(/^139\.\d+,35\.\d+,.+/);

    await viewer.press(/^To: /);
    await viewer.press("Accessible toilets");
    await expect(viewer.button(/^To: /)).toContainText("Accessible toilet");
    expect(viewer.parameter("to")).toMatch(/^category:B01/);

    await viewer.press("Swap start and destination");
    await expect(viewer.button(/^From: /)).toContainText("Accessible toilet");
    await expect(viewer.button(/^To: /)).toContainText("Point on the map");
    await expect(page.locator(".route-line .current")).toHaveAttribute("d", /^M/);
    await viewer.expectAccessible();

    await viewer.press("Close");
    expect([viewer.parameter("from"), viewer.parameter("to")]).toEqual([null, null]);
    await expect(page.locator(".route-line .casing")).toHaveAttribute("d", "");
  });
});

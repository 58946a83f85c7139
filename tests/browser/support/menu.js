// The page's menu, for the tests and for the scripts that take pictures.

/** @typedef {import("playwright-core").Page | import("playwright-core").FrameLocator} Within */

export const IN_MENU = ["New", "My scenarios", "Open file", "Save file", "Export", "Print options", "Embed"];

/** @param {Within} within */
export const openMenu = (within) => within.getByRole("button", { name: "Menu and examples" }).click();

/**
 * @param {Within} within
 * @param {string} key The example's file name, without its ending.
 */
export async function pickExample(within, key) {
  await openMenu(within);
  const button = within.getByRole("group", { name: "Examples" }).locator(`button[value="${key}"]`);
  await button.click();
  return button;
}

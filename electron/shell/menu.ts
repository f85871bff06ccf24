import { app, type MenuItemConstructorOptions as Item, Menu, shell, type WebContents } from "electron";
import { type MenuChoice, SCREEN_GROUPS } from "../../core/screens.ts";
import { ICON } from "../runtime/built-files.ts";
import { VERSION } from "../runtime/version.ts";

const SEPARATOR: Item = { type: "separator" };

/** Text fields handle these keys themselves, so the menu only displays them. */
const EDIT_MENU: Item = {
  label: "&Edit",
  submenu: [
    { role: "undo", registerAccelerator: false },
    { role: "redo", registerAccelerator: false },
    SEPARATOR,
    { role: "cut" },
    { role: "copy" },
    { role: "paste" },
    { role: "delete" },
    SEPARATOR,
    { role: "selectAll", registerAccelerator: false },
  ],
};

export interface MenuTargets {
  goTo(choice: MenuChoice): void;
  dataFolder: string;
  logFile: string;
}

export function setApplicationMenu({ goTo, dataFolder, logFile }: MenuTargets): void {
  const isMac = process.platform === "darwin";
  const onMac = (...items: Item[]): Item[] => (isMac ? items : []);
  const elsewhere = (...items: Item[]): Item[] => (isMac ? [] : items);
  // A scanner types control characters as Ctrl+Q, Ctrl+R, Ctrl+- and so on. A Mac's shortcuts use ⌘, and can stay.
  const moved = (role: Item["role"], accelerator: string): Item => (isMac ? { role } : { role, accelerator });
  const screens = Object.values(SCREEN_GROUPS).flatMap((group): Item[] => [
    SEPARATOR,
    ...group.map(({ id, label, key }) => ({ label, accelerator: `CommandOrControl+${key}`, click: () => goTo(id) })),
  ]);
  app.setAboutPanelOptions({ applicationName: "Rental Desk", applicationVersion: VERSION, iconPath: ICON });
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...onMac({ role: "appMenu" }),
      {
        label: "&File",
        submenu: [
          { label: "Import or Export…", click: () => goTo("data") },
          { label: "Back Up or Restore…", click: () => goTo("backups") },
          { label: "Open the Data Folder", click: () => shell.openPath(dataFolder) },
          SEPARATOR,
          isMac ? { role: "close" } : moved("quit", "Control+Shift+Q"),
        ],
      },
      isMac ? { role: "editMenu" } : EDIT_MENU,
      {
        label: "&View",
        submenu: [
          { role: "resetZoom" },
          moved("zoomIn", "Alt+="),
          moved("zoomOut", "Alt+-"),
          SEPARATOR,
          { role: "togglefullscreen" },
          moved("reload", "Control+Shift+R"),
        ],
      },
      {
        label: "&Go",
        submenu: [
          // The page handles this key itself.
          { label: "Find…", accelerator: "CommandOrControl+K", registerAccelerator: false, click: () => goTo("find") },
          { label: "Back", accelerator: isMac ? "Command+[" : "Alt+Left", click: () => goTo("back") },
          { label: "Forward", accelerator: isMac ? "Command+]" : "Alt+Right", click: () => goTo("forward") },
          ...screens,
        ],
      },
      // On other systems this menu would minimise on Ctrl+M, which some scanners send for Enter.
      ...onMac({ role: "windowMenu" }),
      {
        role: "help",
        submenu: [
          { label: "Keys and Words", click: () => goTo("keys") },
          { label: "Show the Log File", click: () => shell.showItemInFolder(logFile) },
          ...elsewhere({ label: "About Rental Desk", click: () => app.showAboutPanel() }),
        ],
      },
    ]),
  );
}

/** Electron has no menu of its own for a right click. */
export function addTextMenu(page: WebContents): void {
  page.on("context-menu", (_event, { isEditable, selectionText }) => {
    if (!isEditable && selectionText === "") return;
    const roles: Item["role"][] = isEditable ? ["cut", "copy", "paste", "selectAll"] : ["copy"];
    Menu.buildFromTemplate(roles.map((role) => ({ role }))).popup();
  });
}

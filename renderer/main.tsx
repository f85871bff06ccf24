import "@fontsource-variable/inter/wght.css";
import "./styles/base.css";
import "./styles/chart.css";
import "./styles/controls.css";
import "./styles/dialogs.css";
import "./styles/floor.css";
import "./styles/forms.css";
import "./styles/layout.css";
import "./styles/sidebar.css";
import "./styles/palette.css";
import "./styles/tables.css";
import "./styles/phone.css";
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { bridge } from "./client/call.ts";
import { shareKeyAmongTabs } from "./client/key.ts";
import { App } from "./shell/App.tsx";

// The host is on this computer or its own network, so having no internet must not pause a request.
const client = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: "always" }, mutations: { networkMode: "always" } },
});

if (!bridge) await shareKeyAmongTabs();

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={client}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
);

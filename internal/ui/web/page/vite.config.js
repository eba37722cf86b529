import { defineConfig } from "vite";

// The built page is committed, so its files keep their names from one build to the next.
export default defineConfig({
  base: "./",
  build: {
    outDir: "../built",
    emptyOutDir: true,
    assetsInlineLimit: 0, // the content security policy allows no data: URLs
    modulePreload: false,
    rolldownOptions: { output: { entryFileNames: "page.js", assetFileNames: "[name][extname]" } },
  },
});

export const TOOLTIP_LOOK = {
  contentStyle: { background: "var(--surface)", borderColor: "var(--edge)" },
  itemStyle: { padding: 0 },
  isAnimationActive: false,
};

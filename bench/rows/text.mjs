import { fileURLToPath } from 'node:url';

const filename = fileURLToPath(new URL('../chart.svg', import.meta.url));

export default {
  svg: [{ note: 'a chart, 800×480', input: 'link', config: { filename } }],
};

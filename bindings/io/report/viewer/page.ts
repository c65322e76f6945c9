// The script of a report page.
import { Viewer } from './index.js';

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

new Viewer(byId('report')).show(JSON.parse(byId('report-data').textContent));

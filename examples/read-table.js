// Reads a log as a European spreadsheet saves it, and writes the surface heat flux as CSV.
import { surfaceHeatFlux } from 'wellposed';
import { parseQuantity, readTable, selectColumn, writeCsv } from 'wellposed/io';

// For a file, pass its bytes or a Blob: readTable(await readFile('log.xlsx')).
const table = await readTable(`Test stand 3
Clock;Probe
;°F
23:59:55;68,0
23:59:56;68,1
23:59:57;69,9
23:59:58;73,2
23:59:59;OPEN
00:00:00;79,6
00:00:01;82,5
00:00:02;85,1
00:00:03;87,7
00:00:04;90,1`);

const time = selectColumn(table, 'Clock', { to: 's' }).values;
const temperature = selectColumn(table, 'Probe', { to: '°C' }).values;

const { flux, fluxError } = surfaceHeatFlux({
  wall: { layers: [{ thickness: 0.012, conductivity: 16, density: 7900, specificHeat: 500 }] },
  time,
  sensors: [{ depth: parseQuantity('2mm', 'm'), temperature }],
});

process.stdout.write(writeCsv({ time, temperature, flux, fluxError }));

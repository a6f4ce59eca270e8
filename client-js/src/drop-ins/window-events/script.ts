import WindowEvents from './index.js';

Object.assign(window, { WindowEvents });

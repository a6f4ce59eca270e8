import ScreenSizeDetector from './index.js';

Object.assign(window, { ScreenSizeDetector });

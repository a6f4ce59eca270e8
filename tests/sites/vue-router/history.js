import { createWebHistory } from 'vue-router';
import { start } from './app.js';

start(createWebHistory());
